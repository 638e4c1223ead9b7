export { dynClassV1 } from './dyn-class.js';
export { syncDecoratorV1, syncMethodV1 } from './sync.js';
