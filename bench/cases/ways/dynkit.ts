import { dyn_inventory } from 'dynkit/macro';
import { type Call, driver, type Hooks, way } from './hooks.js';
import { classes } from './plugins.js';

const Plugins = dyn_inventory<Hooks, { id: number }>({ key: 'id', hooks: true });
classes.forEach((Plugin, id) => Plugins.register({ id }, Plugin));
const host = Plugins.startSync();
const done = async (): Promise<void> => {};

const CALLS: Record<string, Call> = {
  void: (value, tally) => void host.all.notify(tally, value),
  all: (value) => host.all.check(value),
  first: (value) => host.first.resolve(value),
  waterfall: (value) => host.waterfall.adjust(value, 3),
  'async-void': (value, tally) => host.all.notifyLater(tally, value),
  'async-all': (value) => host.all.checkLater(value),
  'async-first': (value) => host.first.resolveLater(value),
  'async-waterfall': (value) => host.waterfall.adjustLater(value, 3),
  'async-parallel': (value, tally) => host.parallel.notifyLater(tally, value),
  'async-around': (_, tally) => host.around.handle(tally, done),
};

export { operations } from './hooks.js';
export const run = driver(CALLS[way]!);
