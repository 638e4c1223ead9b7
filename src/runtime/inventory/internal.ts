export { hostInventory } from './host/inventory.js';
export { plainInventory } from './inventory.js';
export { lazyModule } from './lazy.js';
export { keepModules, matchedFiles, pluginModule } from './module.js';
