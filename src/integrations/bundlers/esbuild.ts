import type { PluginOptions } from '../../expand/options.js';
import { bundlerPlugin } from './plugin.js';

/** `dynkit/esbuild`: expands macros in esbuild. */
function dynkit(options?: PluginOptions): { name: string; setup(build: object): void } {
  return bundlerPlugin('esbuild', options);
}
dynkit.default = dynkit;

export = dynkit;
