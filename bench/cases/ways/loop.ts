// What one writes without a library: a loop over the plugins, which checks nothing and names none in an error.
import { type Call, driver, way } from './hooks.js';
import { classes } from './plugins.js';

const plugins: any[] = classes.map((Plugin) => new Plugin());

const CALLS: Record<string, Call> = {
  void(value, tally) {
    for (const plugin of plugins) plugin.notify?.(tally, value);
  },
  all(value) {
    const results: number[] = [];
    for (const plugin of plugins) {
      const result = plugin.check?.(value);
      if (result !== undefined) results.push(result);
    }
    return results;
  },
  first(value) {
    for (const plugin of plugins) {
      const result = plugin.resolve?.(value);
      if (result != null) return result;
    }
    return undefined;
  },
  waterfall(value) {
    for (const plugin of plugins) value = plugin.adjust?.(value, 3) ?? value;
    return value;
  },
};

export { operations } from './hooks.js';
export const run = driver(CALLS[way]!);
