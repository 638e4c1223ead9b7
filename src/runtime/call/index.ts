export { DynamicCallError } from './error.js';
export type { DynamicCalls, MethodInfo, MethodSchemas, SelfType } from './types.js';
