import type { PluginOptions } from '../expand/core/settings.js';
import { bundlerPlugin } from './core/bundler.js';

/** `dynkit/rollup`: expands macros in Rollup. */
function dynkit(options?: PluginOptions): { name: string } {
  return bundlerPlugin('rollup', options);
}
dynkit.default = dynkit;

export = dynkit;
