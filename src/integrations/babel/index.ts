import type { ConfigAPI, PluginObj, PluginPass } from '@babel/core';
import { loaderPlugin } from './loader.js';
import { registered } from '../freshness/register.js';
import { macroPlugin } from '../engine/macro-plugin.js';
import { toolOf } from '../engine/tools.js';

/** `dynkit/babel`: the macros as a plain Babel plugin. */
function dynkit(api: ConfigAPI): PluginObj<PluginPass> {
  const { cachesByTime, takesDependencies } = toolOf(api.caller((caller) => caller?.name));
  if (cachesByTime) registered.touchStale();
  return takesDependencies ? loaderPlugin(api) : macroPlugin();
}

export = dynkit;
