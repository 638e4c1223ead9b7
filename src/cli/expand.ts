import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { transformMacros } from '../integrations/transform.js';
import { Problem } from '../model/problem.js';
import { SOURCE_FILE } from '../project/paths.js';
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

function expanded(file: string): string {
  let print!: () => string;
  transformMacros({
    file: path.resolve(file),
    text: readSource(file),
    options: {},
    inspect: (parsed) => void (print = prepareReprint(parsed)),
  });
  return print();
}

export function addExpandCommand(program: Command): void {
  program
    .command('expand')
    .description('print a file with only its macros expanded')
    .argument('<file>', 'a TypeScript or JavaScript file')
    .action((file: string) => console.log(expanded(file)));
}
