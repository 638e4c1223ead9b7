// For the scaling row. Each pass changes the registry, so that nothing of the order is left from the last.
import { dyn_inventory } from 'dynkit/macro';
import type { Hooks } from './plugins.js';

const size = Number(process.env.BENCH_SIZE);
const Plugins = dyn_inventory<Hooks, { name: string }>({ key: 'name', hooks: true });
const nameOf = (index: number): string => `plugin-${index}`;

// The constraints run against the order of registration, and some name plugins that are absent.
for (let index = 0; index < size; index++) {
  Plugins.register({ name: nameOf(index) }, () => ({ adjust: (price) => price + index }), {
    requires: index + 7 < size ? [nameOf(index + 7)] : [],
    after: [nameOf(index * 2 + 1)],
    before: index > 0 ? [nameOf(Math.floor(index / 3))] : [],
  });
}

export const operations = 1;

export function run(passes: number): number {
  let sum = 0;
  for (let pass = 0; pass < passes; pass++) {
    Plugins.register({ name: 'passing' }, () => ({}))();
    sum += Plugins.startSync().plugins.length;
  }
  return sum;
}
