import compose from 'koa-compose';
import tapable from 'tapable';
import { type Call, driver, way } from './hooks.js';
import { classes } from './plugins.js';

const plugins: any[] = classes.map((Plugin) => new Plugin());

function tapped(Hook: any, method: string, parameters: string[]) {
  const hook = new Hook(parameters);
  const tap = way.startsWith('async') ? 'tapPromise' : 'tap';
  plugins.forEach((plugin, id) => hook[tap](`${id}`, plugin[method].bind(plugin)));
  return hook;
}

// tapable has no hook that gathers results, so there each plugin adds its own to a list.
const CALLS: Record<string, () => Call> = {
  void() {
    const hook = tapped(tapable.SyncHook, 'notify', ['tally', 'value']);
    return (value, tally) => hook.call(tally, value);
  },
  all() {
    const hook = tapped(tapable.SyncHook, 'checkInto', ['value', 'results']);
    return (value) => {
      const results: number[] = [];
      hook.call(value, results);
      return results;
    };
  },
  first() {
    const hook = tapped(tapable.SyncBailHook, 'resolve', ['value']);
    return (value) => hook.call(value);
  },
  waterfall() {
    const hook = tapped(tapable.SyncWaterfallHook, 'adjust', ['value', 'step']);
    return (value) => hook.call(value, 3);
  },
  'async-void'() {
    const hook = tapped(tapable.AsyncSeriesHook, 'notifyLater', ['tally', 'value']);
    return (value, tally) => hook.promise(tally, value);
  },
  'async-all'() {
    const hook = tapped(tapable.AsyncSeriesHook, 'checkIntoLater', ['value', 'results']);
    return (value) => {
      const results: number[] = [];
      return hook.promise(value, results).then(() => results);
    };
  },
  'async-first'() {
    const hook = tapped(tapable.AsyncSeriesBailHook, 'resolveLater', ['value']);
    return (value) => hook.promise(value);
  },
  'async-waterfall'() {
    const hook = tapped(tapable.AsyncSeriesWaterfallHook, 'adjustLater', ['value', 'step']);
    return (value) => hook.promise(value, 3);
  },
  'async-parallel'() {
    const hook = tapped(tapable.AsyncParallelHook, 'notifyLater', ['tally', 'value']);
    return (value, tally) => hook.promise(tally, value);
  },
  'async-around'() {
    const handle = compose(plugins.map((plugin) => plugin.handle.bind(plugin)));
    const done = async (): Promise<void> => {};
    return (_, tally) => handle(tally, done);
  },
};

export { operations } from './hooks.js';
export const run = driver(CALLS[way]!());
