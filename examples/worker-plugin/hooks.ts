import { dyn_inventory } from 'dynkit/macro';

export interface Hooks {
  lint?(text: string): Promise<string[]>;
}

export const Rules = dyn_inventory<Hooks, { name: string }>({ key: 'name', hooks: true });
