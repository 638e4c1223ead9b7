import type { PluginOptions } from '../../expand/options.js';
import { bundlerPlugin } from './plugin.js';

/** `dynkit/webpack`: expands macros in webpack. */
function dynkit(options?: PluginOptions): { apply(compiler: object): void } {
  return bundlerPlugin('webpack', options);
}
dynkit.default = dynkit;

export = dynkit;
