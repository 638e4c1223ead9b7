import type { ConfigAPI, PluginObj, PluginPass } from '@babel/core';
import { loaderPlugin } from './babel-loader.js';
import { expireRegistered, isRegister } from './freshness/register.js';
import { macroPlugin } from './macro-plugin.js';

/** `dynkit/babel`: the macros as a plain Babel plugin. */
function dynkit(api: ConfigAPI): PluginObj<PluginPass> {
  const caller = api.caller((tool) => tool?.name);
  if (isRegister(caller)) expireRegistered();
  return caller === 'babel-loader' ? loaderPlugin(api) : macroPlugin();
}

export = dynkit;
