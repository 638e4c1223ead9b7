export { compatibilityCheck } from './compatibility.js';
export { processLocal } from './process-local.js';
export { threadLocal } from './thread-local.js';

/** Generated code makes one for each run of its file, where a user's variable could shadow `Error`. */
export const FileRun: ErrorConstructor = Error;
