import type { PluginOptions } from '../expand/core/settings.js';
import { bundlerPlugin } from './core/bundler.js';

/** `dynkit/webpack`: expands macros in webpack. */
function dynkit(options?: PluginOptions): { apply(compiler: object): void } {
  return bundlerPlugin('webpack', options);
}
dynkit.default = dynkit;

export = dynkit;
