import type { PluginOptions } from '../expand/core/settings.js';
import { bundlerPlugin } from './core/bundler.js';

/** `dynkit/vite`: expands macros in Vite and Vitest. */
function dynkit(options?: PluginOptions): { name: string } {
  return bundlerPlugin('vite', options);
}
dynkit.default = dynkit;

export = dynkit;
