import type { BabelFile, ConfigAPI, PluginObj, PluginPass } from '@babel/core';
import type { Served } from '../freshness/served.js';
import { macroPlugin } from '../engine/macro-plugin.js';
import { markKeptFresh, outcomeOf } from '../engine/outcome.js';
import { nativePaths } from '../freshness/watch-list.js';

// The modules that `require` names here are loaded late, so that builds with no macro never pay for them.

let failed: Served | undefined;

function filesToWatch(file: BabelFile): string[] {
  const dependencies = outcomeOf(file)?.dependencies;
  if (!dependencies) return [];
  const { searches } = dependencies;
  const files = Object.keys(dependencies.files).filter((name) => dependencies.files[name] !== '');
  if (searches.length === 0) return files;
  const signals = require('../freshness/signals.js') as typeof import('../freshness/signals.js');
  // `cacheDirectory` never trusts a folder's time. So it cannot rely on signals that a killed process left behind.
  return [...files, signals.signalDirectory(), ...searches.map(signals.signalFile)];
}

/** A failed transform has no result to carry its dependencies, and the fix may lie in one of them. */
function retryOnChange(file: BabelFile): void {
  const dependencies = outcomeOf(file)?.dependencies;
  if (!dependencies) return;
  failed ??= new (require('../freshness/served.js') as typeof import('../freshness/served.js')).Served();
  failed.add(file.opts.filename!, dependencies);
  failed.keepTouching();
}

/** The plugin as babel-loader gets it: it names each file's dependencies, which the loader hands on to webpack. */
export function loaderPlugin(api: ConfigAPI): PluginObj<PluginPass> {
  // Babel takes dependencies only now, but reads them after the transform, and flattens lists.
  // So each file gets a plugin of its own, with a list to fill.
  const external: string[][] = [];
  api.cache.never();
  (api as ConfigAPI & { addExternalDependency(files: string[][]): void }).addExternalDependency(external);
  return macroPlugin({
    onStart: markKeptFresh,
    onFailure: retryOnChange,
    onDone: (file) => void external.push(nativePaths(filesToWatch(file))),
  });
}
