import { register_plugin } from 'dynkit/macro';
import { Discounts } from './shop.js';

@register_plugin(Discounts, { name: 'sale', tags: ['sale'] })
export class Sale {
  constructor(private rate: number) {}
  apply(cents: number) {
    return cents * this.rate;
  }
}

register_plugin(Discounts, { name: 'free' }, () => ({ apply: () => 0 }), { priority: 1 });
