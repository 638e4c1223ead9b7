export { inventory as inventoryV1 } from './inventory.js';
export { keepModules as keepModulesV1, pluginModule as pluginModuleV1 } from './module.js';
