export { DynamicCallError } from './error.js';
export type { Context, DynamicCalls, MethodInfo, MethodSchemas, SelfType } from './types.js';
