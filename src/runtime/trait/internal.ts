export { dynClass } from './dyn-class.js';
export { syncDecorator, syncMethod } from './sync.js';
