import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { Expander } from '../../integrations/engine/expander.js';
import { Problem } from '../../model/problem.js';
import { ancestors, chooseProjectFolder, realPath } from '../../files/paths.js';
import { chooseConfig } from '../../packages/chosen-config.js';
import { addPluginFlags, type PluginFlags, pluginOptionsIn } from '../plugin-flags.js';
import { build, type BuildOutcome } from './build.js';
import { watch } from './watch.js';

interface Flags extends PluginFlags {
  readonly project?: string;
  readonly watch?: true;
  readonly emitDeclarationOnly?: true;
}

function findConfig(project: string | undefined): string {
  const isFile = project !== undefined && statSync(project, { throwIfNoEntry: false })?.isFile();
  const folders = project === undefined ? [...ancestors(process.cwd())] : [project];
  const found = isFile
    ? project
    : folders.map((folder) => path.join(folder, 'tsconfig.json')).find(existsSync);
  if (found) return realPath(path.resolve(found));
  throw new Problem(
    project === undefined
      ? 'There is no tsconfig.json here, or in a folder above.'
      : `${project} is no tsconfig, and holds none.`,
    'Name one, such as: dynkit build --project tsconfig.build.json',
  );
}

function run(flags: Flags): void {
  const configFile = findConfig(flags.project);
  const expander = new Expander(pluginOptionsIn(flags));
  chooseConfig(configFile);
  chooseProjectFolder(path.dirname(configFile));
  const overrides = flags.emitDeclarationOnly && ({ declaration: true, emitDeclarationOnly: true } as const);
  const buildOnce = (): BuildOutcome => build(configFile, overrides ?? {}, expander);
  if (flags.watch) return watch(configFile, buildOnce);
  const { errors } = buildOnce();
  if (!errors) return;
  console.error(errors);
  process.exitCode = 1;
}

export function addBuildCommand(program: Command): void {
  const command = program
    .command('build')
    .description('compile a project as tsc does, with its macros expanded')
    .option('-p, --project <path>', 'a tsconfig, or the folder that holds one')
    .option('-w, --watch', 'build again after each change')
    .option('--emitDeclarationOnly', 'write only declarations')
    .action(run);
  addPluginFlags(command);
}
