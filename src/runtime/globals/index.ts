export { CompatibilityError } from './compatibility-error.js';
export { GlobalError } from './global-error.js';
export { shareProcessLocals } from './share.js';
export type { ProcessCounter, ProcessLocal, ThreadLocal } from './types.js';
