import { type Command, Option } from 'commander';

const MOD_HELP = 'the module, with or without "mod-" (default: the one that holds the current folder)';

// Each action is imported when it runs, so that `--help` does not load the compiler.
const consumers = (): Promise<typeof import('./consumers.js')> => import('./consumers.js');
const dependencies = (): Promise<typeof import('./dependencies.js')> => import('./dependencies.js');

export function addDyloCommand(program: Command, version: string): void {
  const dylo = program
    .command('dylo')
    .description('generate light consumer packages for the workspace packages named mod-<name>')
    .version(version);
  dylo
    .command('gen')
    .description("write each module's consumer package")
    .option('--mod <name>', `${MOD_HELP.slice(0, -1)}, or else all)`)
    .addOption(new Option('--workspace', 'every module, even from inside one').conflicts('mod'))
    .option('--force', 'rewrite files that are up to date')
    .addOption(
      new Option('--check', 'write nothing, and exit with 1 if a consumer is out of date').conflicts('force'),
    )
    .action(async (flags: object) => (await consumers()).gen(flags));
  dylo
    .command('list')
    .description("list the modules, and whether each one's consumer is up to date")
    .action(async () => (await consumers()).list());
  dylo
    .command('add')
    .description("add dependencies to a module's package.json")
    .argument('<dependency...>', 'NAME or NAME@RANGE')
    .option('--mod <name>', MOD_HELP)
    .option('--impl', 'for the implementation only: gen fails if one would reach the consumer')
    .action(async (names: string[], flags: object) => (await dependencies()).add(names, flags));
  dylo
    .command('rm')
    .description("remove dependencies from a module's package.json")
    .argument('<dependency...>')
    .option('--mod <name>', MOD_HELP)
    .action(async (names: string[], flags: object) => (await dependencies()).remove(names, flags));
}
