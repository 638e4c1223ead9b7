export { callThrough, dynClass, implementationOf } from './dyn-class.js';
export { syncDecorator, syncMethod } from './sync.js';
