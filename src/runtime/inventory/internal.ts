export { hostInventory as hostInventoryV1 } from './host/inventory.js';
export { inventoryV2 } from './inventory.js';
export { inventory as inventoryV1 } from './inventory-v1.js';
export { lazyModule as lazyModuleV1 } from './lazy.js';
export {
  keepModules as keepModulesV1,
  matchedFiles as matchedFilesV1,
  pluginModule as pluginModuleV1,
  pluginModuleV2,
} from './module.js';
