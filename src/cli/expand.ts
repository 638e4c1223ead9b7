import { readFileSync } from 'node:fs';
import path from 'node:path';
import { type Command, Option } from 'commander';
import { BUILD_CALLERS } from '../integrations/engine/tools.js';
import { transformMacros } from '../integrations/engine/own-babel.js';
import { Problem } from '../model/problem.js';
import { SOURCE_FILE } from '../files/paths.js';
import { addPluginFlags, type PluginFlags, pluginOptionsIn } from './plugin-flags.js';
import { prepareReprint } from './reprint.js';

const REMEDY = 'Name one TypeScript or JavaScript file, such as: dynkit expand src/main.ts';
const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
};

function readSource(file: string): string {
  let text: string;
  try {
    text = readFileSync(file, 'utf8');
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Problem(`${file} cannot be read: ${REASONS[code] ?? message}.`, REMEDY);
  }
  if (!SOURCE_FILE.test(file)) throw new Problem(`${file} is not a source file.`, REMEDY);
  return text;
}

interface Flags extends PluginFlags {
  readonly for: keyof typeof BUILD_CALLERS;
}

function expanded(file: string, flags: Flags): string {
  let print!: () => string;
  transformMacros({
    file: path.resolve(file),
    text: readSource(file),
    options: pluginOptionsIn(flags),
    caller: BUILD_CALLERS[flags.for],
    inspect: (parsed) => void (print = prepareReprint(parsed)),
  });
  return print();
}

export function addExpandCommand(program: Command): void {
  const command = program
    .command('expand')
    .description('print a file with only its macros expanded')
    .argument('<file>', 'a TypeScript or JavaScript file')
    .addOption(
      new Option('--for <build>', 'the build whose imports to write')
        .choices(Object.keys(BUILD_CALLERS))
        .default('bundler'),
    )
    .action((file: string, flags: Flags) => console.log(expanded(file, flags)));
  addPluginFlags(command);
}
