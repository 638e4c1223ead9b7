export { dyn_inventory } from './declare.js';
export { discover_plugins } from './discover.js';
export { register_plugin } from './register.js';
