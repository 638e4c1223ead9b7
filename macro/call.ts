import type { DynamicCalls, MethodInfo, MethodSchemas } from '../src/runtime/index.js';
import { type Options, unexpanded } from './unexpanded.js';

/** Calls the methods of `T` by name with JSON arguments, and gives each method's JSON Schemas. */
export function dynamic_call<T, Statics = never>(
  options: Options & { schemas: true },
): DynamicCalls<T, Statics, MethodInfo & MethodSchemas>;
/** Calls the methods of `T` by name with JSON arguments. `Statics`, such as `typeof Impl`, adds static methods. */
export function dynamic_call<T, Statics = never>(
  options?: Options & { schemas?: false },
): DynamicCalls<T, Statics>;
export function dynamic_call(): never {
  return unexpanded('dynamic_call');
}
