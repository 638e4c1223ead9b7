import type { PluginOptions } from '../../expand/options.js';
import { bundlerPlugin } from './plugin.js';

/** `dynkit/rollup`: expands macros in Rollup. */
function dynkit(options?: PluginOptions): { name: string } {
  return bundlerPlugin('rollup', options);
}
dynkit.default = dynkit;

export = dynkit;
