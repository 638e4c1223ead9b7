import type {
  DynamicCalls,
  GroupCalls,
  MethodInfo,
  MethodSchemas,
  ValidatedCalls,
} from '../src/runtime/index.js';
import type { CodecOptions, ErrorOptions } from './codec-options.js';
import { type Options, unexpanded } from './unexpanded.js';

interface CallOptions extends Options, CodecOptions, ErrorOptions {
  /** A method whose one parameter is an object takes that object's keys as its arguments by name. */
  flatten?: boolean;
}

interface NestedOptions {
  /** Reaches groups of methods by dotted name: all of them, or those named. */
  nested: true | readonly string[];
}

interface ValidateOptions extends CallOptions {
  /** Reports every issue of a refused call, and gives each method's schemas. */
  validate: true;
  schemas?: true;
}

interface UnvalidatedOptions extends CallOptions {
  /** Turns off the constraints and defaults in doc comments. */
  validate?: false;
}

/** Calls the methods of `T` and of its groups by name, reports every issue, and gives each method's Standard Schemas. */
export function dynamic_call<T, Statics = never>(
  options: ValidateOptions & NestedOptions,
): ValidatedCalls<T, Statics> & GroupCalls<T>;
/** Calls the methods of `T` by name with JSON arguments, reports every issue, and gives each method's Standard Schemas. */
export function dynamic_call<T, Statics = never>(
  options: ValidateOptions & Partial<NestedOptions>,
): ValidatedCalls<T, Statics>;
/** Calls the methods of `T` and of its groups by name, and gives each method's JSON Schemas. */
export function dynamic_call<T, Statics = never>(
  options: UnvalidatedOptions & NestedOptions & { schemas: true },
): DynamicCalls<T, Statics, MethodInfo & MethodSchemas> & GroupCalls<T>;
/** Calls the methods of `T` by name with JSON arguments, and gives each method's JSON Schemas. */
export function dynamic_call<T, Statics = never>(
  options: UnvalidatedOptions & { schemas: true },
): DynamicCalls<T, Statics, MethodInfo & MethodSchemas>;
/** Calls the methods of `T` and of its groups by name with JSON arguments. */
export function dynamic_call<T, Statics = never>(
  options: UnvalidatedOptions & NestedOptions & { schemas?: false },
): DynamicCalls<T, Statics> & GroupCalls<T>;
/** Calls the methods of `T` by name with JSON arguments. `Statics`, such as `typeof Impl`, adds static methods. */
export function dynamic_call<T, Statics = never>(
  options?: UnvalidatedOptions & { schemas?: false },
): DynamicCalls<T, Statics>;
export function dynamic_call(): never {
  return unexpanded('dynamic_call');
}
