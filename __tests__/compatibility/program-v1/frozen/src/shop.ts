import { dyn_inventory } from 'dynkit/macro';

export interface Discount {
  apply(cents: number): number;
}

export const Discounts = dyn_inventory<
  Discount,
  { name: string; tags?: ('sale' | 'staff')[] },
  [rate: number]
>({ key: 'name' });
