// The limit: a call written out for each plugin.
import { driver, plugins } from './plugins.js';

const [a, b, c, d, e, f, g, h, i, j] = plugins as any[];

function adjust(price: number, quantity: number): number {
  price = a.adjust(price, quantity) ?? price;
  price = b.adjust(price, quantity) ?? price;
  price = c.adjust(price, quantity) ?? price;
  price = d.adjust(price, quantity) ?? price;
  price = e.adjust(price, quantity) ?? price;
  price = f.adjust(price, quantity) ?? price;
  price = g.adjust(price, quantity) ?? price;
  price = h.adjust(price, quantity) ?? price;
  price = i.adjust(price, quantity) ?? price;
  return j.adjust(price, quantity) ?? price;
}

function label(text: string): string {
  text = a.label(text) ?? text;
  text = b.label(text) ?? text;
  text = c.label(text) ?? text;
  text = d.label(text) ?? text;
  text = e.label(text) ?? text;
  text = f.label(text) ?? text;
  text = g.label(text) ?? text;
  text = h.label(text) ?? text;
  text = i.label(text) ?? text;
  return j.label(text) ?? text;
}

export { operations } from './plugins.js';
export const run = driver(adjust, label);
