import { dyn_inventory } from 'dynkit/macro';
import { driver, type Hooks, plugins } from './plugins.js';

const Plugins = dyn_inventory<Hooks, { id: number }>({ key: 'id', hooks: true });
plugins.forEach((plugin, id) => Plugins.register({ id }, () => plugin));
const host = Plugins.startSync();

export { operations } from './plugins.js';
export const run = driver(
  (price, quantity) => host.waterfall.adjust(price, quantity),
  (text) => host.waterfall.label(text),
);
