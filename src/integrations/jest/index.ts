import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { PluginObj, TransformOptions } from '@babel/core';
import { checkPluginOptions, type PluginOptions } from '../../expand/options.js';
import type { Dependencies } from '../../inputs/dependencies.js';
import { Problem } from '../../model/problem.js';
import { ExpansionCache } from '../engine/expansion-cache.js';
import { hasWatchFlag, Served } from '../freshness/served.js';
import { MACRO_MODULE, macroPlugin } from '../engine/macro-plugin.js';
import { outcomeOf } from '../engine/outcome.js';
import { JEST_CALLER } from '../engine/tools.js';
import type { Hook, JestOptions } from './wrap-transformer.js';

/** babel-jest's options, with dynkit's under `dynkit`. */
interface Config {
  readonly dynkit?: PluginOptions;
  /** Compiles in place of babel-jest, and takes the other options: `'@swc/jest'` or `'ts-jest'`, say. */
  readonly transformer?: string | readonly [name: string, options?: object];
  readonly [option: string]: unknown;
}

interface Transformer {
  readonly canInstrument: boolean;
  readonly getCacheKey: Hook<string>;
  readonly getCacheKeyAsync: Hook<Promise<string>>;
  readonly process: Hook<{ code: string }>;
  readonly processAsync: Hook<Promise<{ code: string }>>;
}

type BabelJest = { createTransformer(config: TransformOptions): Transformer };

const served = new Served();
const names = new ExpansionCache<string>();
/** Jest asks for a file's key before it has the file compiled. These note the dependencies under that key. */
const pending = new Map<string, (dependencies: Dependencies) => void>();

function loadBabelJest(): BabelJest {
  // Under a strict package manager only Jest's own packages can see babel-jest.
  const jestFolders = Object.keys(require.cache).filter((file) => file.includes('jest-config'));
  const paths = [process.cwd(), __dirname, ...jestFolders.slice(0, 1).map((file) => path.dirname(file))];
  let entry: string;
  try {
    entry = require.resolve('babel-jest', { paths });
  } catch {
    throw new Problem('dynkit/jest needs babel-jest.', 'Install it: npm install --save-dev babel-jest');
  }
  return require(entry) as BabelJest;
}

/** Not `dynkit/babel` itself: Babel would let it replace the user's entry, options and all. */
function jestPlugin(): PluginObj {
  return macroPlugin({
    onDone(file) {
      // A file that only mentions the macros' module depends on nothing.
      pending.get(file.opts.filename!)?.(outcomeOf(file)?.dependencies ?? { files: {}, searches: [] });
    },
  });
}

/** A name for the file's expansion, which stays the same for as long as its dependencies do. */
function expansionName(text: string, file: string, babelKey: string, options: JestOptions): string {
  const variant = JSON.stringify([
    JEST_CALLER,
    options.configString,
    options.instrument,
    options.supportsStaticESM,
  ]);
  const stored = names.get(file, variant, babelKey + text);
  const name = stored?.value ?? randomUUID();
  if (stored) served.add(file, stored.dependencies);
  pending.set(file, (dependencies) => {
    names.set(file, variant, babelKey + text, { value: name, dependencies });
    served.add(file, dependencies);
  });
  return name;
}

/** `dynkit/jest`: babel-jest with the macros, and with their dependencies in its cache key. */
function createTransformer({ dynkit = {}, ...config }: Config = {}): Transformer {
  // Jest makes a transformer for each test file. In watch mode it also holds compiled files in memory,
  // by modification time, and asks for no key.
  served.touchStale();
  if (hasWatchFlag('--watch', '--watchAll')) served.keepTouching();
  const { transformer, ...shared } = config;
  if (transformer !== undefined) {
    const { wrapTransformer } = require('./wrap-transformer.js') as typeof import('./wrap-transformer.js');
    const [name, options] = Array.isArray(transformer) ? transformer : [transformer];
    return wrapTransformer(
      name,
      { ...shared, ...options },
      checkPluginOptions(dynkit),
      served,
    ) as Transformer;
  }
  const { plugins, caller } = config as TransformOptions;
  const babelJest = loadBabelJest().createTransformer({
    ...shared,
    plugins: [[jestPlugin, checkPluginOptions(dynkit)], ...(plugins ?? [])],
    caller: { name: JEST_CALLER, ...caller, keepsDynkitFresh: true } as TransformOptions['caller'],
  });
  const extend = (key: string, ...[text, file, options]: Parameters<Hook<string>>): string =>
    text.includes(MACRO_MODULE) ? key + expansionName(text, file, key, options) : key;
  return {
    ...babelJest,
    getCacheKey: (...input) => extend(babelJest.getCacheKey(...input), ...input),
    getCacheKeyAsync: async (...input) => extend(await babelJest.getCacheKeyAsync(...input), ...input),
  };
}

export = { createTransformer };
