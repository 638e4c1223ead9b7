export { Middleware } from './host/around.js';
export { hostInventory } from './host/inventory.js';
export { plainInventory } from './inventory.js';
export { lazyModule } from './lazy.js';
export { keepModules, matchedFiles, pluginModule } from './module.js';
export { optionalMethods } from './optional-methods.js';
export { watchStream } from './host/streams.js';
