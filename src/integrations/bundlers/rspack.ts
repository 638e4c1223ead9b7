import type { PluginOptions } from '../../expand/options.js';
import { bundlerPlugin } from './plugin.js';

/** `dynkit/rspack`: expands macros in Rspack. */
function dynkit(options?: PluginOptions): { apply(compiler: object): void } {
  return bundlerPlugin('rspack', options);
}
dynkit.default = dynkit;

export = dynkit;
