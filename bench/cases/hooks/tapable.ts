import tapable from 'tapable';
import { driver, plugins } from './plugins.js';

const hooks = {
  adjust: new tapable.SyncWaterfallHook<[number, number]>(['price', 'quantity']),
  label: new tapable.SyncWaterfallHook<[string]>(['text']),
};
plugins.forEach((plugin, id) => {
  hooks.adjust.tap(`${id}`, plugin.adjust.bind(plugin) as (price: number, quantity: number) => number);
  hooks.label.tap(`${id}`, plugin.label.bind(plugin) as (text: string) => string);
});

export { operations } from './plugins.js';
export const run = driver(
  (price, quantity) => hooks.adjust.call(price, quantity),
  (text) => hooks.label.call(text),
);
