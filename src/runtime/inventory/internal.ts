export { inventoryV2 } from './inventory.js';
export { inventory as inventoryV1 } from './inventory-v1.js';
export { keepModules as keepModulesV1, pluginModule as pluginModuleV1 } from './module.js';
