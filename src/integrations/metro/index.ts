import { checkPluginOptions, type PluginOptions } from '../../expand/options.js';
import { mapConfig } from '../engine/config-forms.js';
import { withMacros } from './config.js';

/** `dynkit/metro`: gives a Metro configuration that expands macros, and keeps the cache and the dev server fresh. */
function withDynkit<Config extends object>(config: Config = {} as Config, options?: PluginOptions): Config {
  const checked = checkPluginOptions(options);
  return mapConfig(config, (settled) => withMacros(settled, checked));
}
withDynkit.default = withDynkit;

export = withDynkit;
