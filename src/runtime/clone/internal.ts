export { clonerV1 } from './cloner.js';
export { LAYER as cloneLayerV1 } from './protocol.js';
