export { InventoryError } from './error.js';
export type { HostInventory, PluginFailure, PluginHost, StartOptions } from './host/types.js';
export type {
  Collector,
  Inventory,
  ListedEntry,
  Placement,
  PluginEntry,
  PluginKey,
  PluginMaker,
  Source,
} from './types.js';
