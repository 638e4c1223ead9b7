export { compatibilityCheck } from './compatibility.js';
export { processLocal } from './process-local.js';
export { threadLocal } from './thread-local.js';
