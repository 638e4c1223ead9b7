import type { PluginOptions } from '../../expand/options.js';
import { bundlerPlugin } from './plugin.js';

/** `dynkit/vite`: expands macros in Vite and Vitest. */
function dynkit(options?: PluginOptions): { name: string } {
  return bundlerPlugin('vite', options);
}
dynkit.default = dynkit;

export = dynkit;
