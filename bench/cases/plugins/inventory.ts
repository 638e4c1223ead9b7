import { dyn_inventory } from 'dynkit/macro';
import { type Greeter, type Meta, plugins } from './plugins.js';

export const Greeters = dyn_inventory<Greeter, Meta>({ key: 'name' });

export function registerAll(): void {
  for (const { meta, Plugin } of plugins) Greeters.register(meta, Plugin);
}
