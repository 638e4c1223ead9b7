export { clone } from './clone.js';
export { CLONE, type CloneChild, registerClone } from './copiers.js';
export { CloneError } from './error.js';
