export { InventoryError } from './spec.js';
export type { Collector, Inventory, PluginEntry, PluginMaker, Source } from './types.js';
