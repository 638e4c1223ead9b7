export { InventoryError } from './error.js';
export type { Collector, Inventory, PluginEntry, PluginMaker, Source } from './types.js';
