export { compatibilityCheckV1 } from './compatibility.js';
export { processLocalV1 } from './process-local.js';
export { threadLocalV1 } from './thread-local.js';
