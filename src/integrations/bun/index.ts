import { checkPluginOptions, type PluginOptions } from '../../expand/options.js';
import { bunPlugin } from './plugin.js';

/** `dynkit/bun`: expands macros in `Bun.build`. As a preload, it does so for `bun run` and `bun test` too. */
function dynkit(options?: PluginOptions): { name: string; setup(build: object): void } {
  return bunPlugin(options && checkPluginOptions(options));
}
dynkit.default = dynkit;

(globalThis as { Bun?: { plugin(plugin: object): void } }).Bun?.plugin(dynkit());

export = dynkit;
