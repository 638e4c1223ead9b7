export { cloner } from './clone.js';
export {
  cloneDate,
  clonePart,
  declaredCloner,
  declaredStep,
  isPlainArray,
  isPlainCollection,
} from './declared.js';
export { LAYER as cloneLayer, withCaptures } from './protocol.js';
