export { cloner } from './clone.js';
export { bindForCopies, withCaptures } from './closures.js';
export {
  cloneDate,
  clonePart,
  clonePartSharing,
  declaredCloner,
  declaredStep,
  isPlainBuiltIn,
} from './declared.js';
export { BINDING_LAYER as cloneBindingLayer, LAYER as cloneLayer } from './protocol.js';
