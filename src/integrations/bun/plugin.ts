import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { PluginOptions } from '../../expand/options.js';
import { SOURCE_FILE } from '../../files/paths.js';
import { MACRO_MODULE } from '../engine/macro-plugin.js';
import { isUsersSource } from '../engine/users-source.js';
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

/** Before version 1.5, a plugin at run time must answer for every file that it matches, and only with an ES module. */
const MODULE_FILE = /^(?!.*[\\/]node_modules[\\/]).*\.(m?ts|tsx|jsx|mjs)$/;

function loaderOf(file: string): string {
  return /[jt]sx?$/.exec(file)![0].replace(/^js$/, 'jsx');
}

let signalFile: string | undefined;

/**
 * Bun does not watch the files that a plugin loads, let alone those that their macros read. It does watch this empty
 * module, which the Node process writes again when an expansion has gone stale.
 */
function watchedSignal(): string | undefined {
  if (signalFile || !process.execArgv.some((flag) => flag === '--watch' || flag === '--hot'))
    return signalFile;
  signalFile = path.join(mkdtempSync(path.join(os.tmpdir(), 'dynkit-bun-')), 'signal.cjs');
  writeFileSync(signalFile, '');
  require(signalFile);
  return signalFile;
}

export function bunPlugin(options: PluginOptions | undefined): { name: string; setup(build: object): void } {
  const setup = (build: Builder): void => {
    const isBundling = build.config !== undefined;
    const mayDecline = isBundling || !/^(0|1\.[0-4])\./.test(process.versions.bun ?? '');
    build.onLoad({ filter: mayDecline ? SOURCE_FILE : MODULE_FILE }, ({ path: file }) => {
      if (!isBundling && mayDecline && !isUsersSource(file)) return undefined;
      const text = readFileSync(file, 'utf8');
      const expanded = text.includes(MACRO_MODULE)
        ? expandInNode({ text, file, options, signal: isBundling ? undefined : watchedSignal() })
        : undefined;
      if (mayDecline && expanded === undefined) return undefined;
      return { contents: expanded ?? text, loader: loaderOf(file) };
    });
  };
  return { name: 'dynkit', setup: setup as (build: object) => void };
}
