import { readFileSync } from 'node:fs';
import type { PluginOptions } from '../../expand/options.js';
import { SOURCE_FILE } from '../../files/paths.js';
import { MACRO_MODULE } from '../engine/macro-plugin.js';
import { printWarnings } from '../engine/outcome.js';
import { expandInNode } from './node-client.js';

interface Loaded {
  readonly contents: string;
  readonly loader: string;
}

interface Builder {
  /** Only `Bun.build` has one. */
  readonly config?: object;
  onLoad(files: { filter: RegExp }, load: (file: { path: string }) => Loaded | undefined): void;
}

/** At run time a plugin must answer for every file that it matches, and Bun takes each answer for an ES module. */
const RUN_TIME_FILES = /^(?!.*[\\/]node_modules[\\/]).*\.(m?ts|tsx|jsx|mjs)$/;

function loaderOf(file: string): string {
  return /[jt]sx?$/.exec(file)![0].replace(/^js$/, 'jsx');
}

/** Bun does not watch the files that a plugin loads, let alone those that their macros read. */
function warnIfWatching(): void {
  if (!process.execArgv.some((flag) => flag === '--watch' || flag === '--hot')) return;
  const text =
    "Warning: dynkit: Bun's --watch and --hot will not expand a macro again when a type or a plugin changes.\n\n" +
    'Run `dynkit build --watch`, and have Bun watch its output.';
  printWarnings([{ key: text, text }]);
}

export function bunPlugin(options: PluginOptions | undefined): { name: string; setup(build: object): void } {
  const setup = (build: Builder): void => {
    const isBundling = build.config !== undefined;
    if (!isBundling) warnIfWatching();
    build.onLoad({ filter: isBundling ? SOURCE_FILE : RUN_TIME_FILES }, ({ path: file }) => {
      const text = readFileSync(file, 'utf8');
      const expanded = text.includes(MACRO_MODULE) ? expandInNode({ text, file, options }) : undefined;
      if (isBundling && expanded === undefined) return undefined;
      return { contents: expanded ?? text, loader: loaderOf(file) };
    });
  };
  return { name: 'dynkit', setup: setup as (build: object) => void };
}
