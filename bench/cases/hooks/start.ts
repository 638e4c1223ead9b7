// For the scaling rows. Each pass changes the registry, so that nothing of the order is left from the last.
import { dyn_inventory } from 'dynkit/macro';
import { plugins } from './constrained.js';
import type { Hooks } from './plugins.js';

const Plugins = dyn_inventory<Hooks, { name: string }>({ key: 'name', hooks: true });
for (const { name, make, ...constraints } of plugins) Plugins.register({ name }, make, constraints);

export const operations = 1;

export function run(passes: number): number {
  let sum = 0;
  for (let pass = 0; pass < passes; pass++) {
    Plugins.register({ name: 'passing' }, () => ({}))();
    sum += Plugins.startSync().plugins.length;
  }
  return sum;
}
