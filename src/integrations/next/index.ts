import { checkPluginOptions, type PluginOptions } from '../../expand/options.js';
import { mapConfig } from '../engine/config-forms.js';
import { withTurbopack, withWebpack } from './config.js';

/** `dynkit/next`: gives a Next.js configuration that expands macros, under Turbopack and under webpack. */
function withDynkit<Config extends object>(config: Config = {} as Config, options?: PluginOptions): Config {
  const checked = checkPluginOptions(options);
  return mapConfig(config, (settled) => withWebpack(withTurbopack(settled, checked), checked));
}
withDynkit.default = withDynkit;

export = withDynkit;
