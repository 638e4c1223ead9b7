import type { PluginOptions } from '../../expand/options.js';
import { bundlerPlugin } from './plugin.js';

/** `dynkit/rolldown`: expands macros in Rolldown, and in tools that are built on it. */
function dynkit(options?: PluginOptions): { name: string } {
  return bundlerPlugin('rolldown', options);
}
dynkit.default = dynkit;

export = dynkit;
