// The least that starting takes: an index of the names, any order that fits, and a call of each factory.
import { plugins } from './constrained.js';
import type { Hooks } from './plugins.js';

function start(): Hooks[] {
  const positions = new Map<string, number>();
  plugins.forEach(({ name }, position) => positions.set(name, position));
  const waits = new Int32Array(plugins.length);
  const waiters = plugins.map((): number[] => []);
  const constrain = (earlier: number | undefined, later: number | undefined): void => {
    if (earlier === undefined || later === undefined) return;
    waiters[earlier]!.push(later);
    waits[later]!++;
  };
  plugins.forEach(({ requires, after, before }, position) => {
    for (const name of requires) constrain(positions.get(name), position);
    for (const name of after) constrain(positions.get(name), position);
    for (const name of before) constrain(position, positions.get(name));
  });
  const order: number[] = [];
  waits.forEach((count, position) => count === 0 && order.push(position));
  for (const position of order)
    for (const waiter of waiters[position]!) if (--waits[waiter]! === 0) order.push(waiter);
  return order.map((position) => plugins[position]!.make());
}

export const operations = 1;

export function run(passes: number): number {
  let sum = 0;
  for (let pass = 0; pass < passes; pass++) sum += start().length;
  return sum;
}
