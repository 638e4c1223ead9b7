import type { PluginOptions } from '../expand/core/settings.js';
import { bundlerPlugin } from './core/bundler.js';

/** `dynkit/rspack`: expands macros in Rspack. */
function dynkit(options?: PluginOptions): { apply(compiler: object): void } {
  return bundlerPlugin('rspack', options);
}
dynkit.default = dynkit;

export = dynkit;
