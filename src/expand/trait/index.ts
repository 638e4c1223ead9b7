export { dyn_trait } from './dyn-trait.js';
export { maybe_await } from './maybe-await.js';
export { sync } from './sync.js';
