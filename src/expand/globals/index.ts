export { compatibility_check } from './compatibility-check.js';
export { process_local } from './process-local.js';
export { thread_local } from './thread-local.js';
