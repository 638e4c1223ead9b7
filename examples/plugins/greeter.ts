import { dyn_inventory } from 'dynkit/macro';

export interface Greeter {
  greet(name: string): string;
}

export const Greeters = dyn_inventory<Greeter, { name: string; version: number }>({ key: 'name' });
