export { DynamicCallError } from './error.js';
export type {
  Context,
  DynamicCalls,
  GroupCalls,
  MethodInfo,
  MethodSchemas,
  SelfType,
  ValidatedCalls,
} from './types.js';
