import type { BabelFile, ConfigAPI, PluginObj, PluginPass } from '@babel/core';
import { expireRegistered, isRegister } from '../freshness/register.js';
import { dependenciesOf } from '../freshness/report.js';
import { macroPlugin } from './core/plugin.js';

/** Returns a hook that names each file's dependencies to babel-loader, which hands them on to webpack. */
function reportToLoader(api: ConfigAPI): (file: BabelFile) => void {
  // Babel takes dependencies only now, but reads them after the transform, and flattens lists.
  // So each file gets a plugin of its own, with a list to fill.
  const external: string[] = [];
  api.cache.never();
  (api as ConfigAPI & { addExternalDependency(files: string[]): void }).addExternalDependency(external);
  return (file) => {
    const dependencies = dependenciesOf(file);
    if (!dependencies) return;
    const signals = require('../freshness/signals.js') as typeof import('../freshness/signals.js');
    for (const name of Object.keys(dependencies.files)) external.push(name);
    if (dependencies.searches.length === 0) return;
    // `cacheDirectory` never trusts a folder's time. So it cannot rely on signals that a killed process left behind.
    external.push(signals.signalDirectory(), ...dependencies.searches.map(signals.signalFile));
  };
}

/** `dynkit/babel`: the macros as a plain Babel plugin. */
function dynkit(api: ConfigAPI): PluginObj<PluginPass> {
  const caller = api.caller((tool) => tool?.name);
  if (isRegister(caller)) expireRegistered();
  return caller === 'babel-loader' ? { ...macroPlugin(), post: reportToLoader(api) } : macroPlugin();
}

export = dynkit;
