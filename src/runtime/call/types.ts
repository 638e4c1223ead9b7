import type { Schema } from '../codec/types.js';
import type { AsyncFn, Fn, Json, JsonSchema, Tags } from '../types.js';

/** How much of its object a method needs, from least to most: `@mut` gives `mut`, and `@consumes` gives `value`. */
export type SelfType = 'static' | 'ref' | 'mut' | 'value';

export const SELF_TYPES: readonly SelfType[] = ['static', 'ref', 'mut', 'value'];

export interface MethodInfo {
  name: string;
  selfType: SelfType;
  paramNames: readonly string[];
  isAsync: boolean;
  description: string | undefined;
  tags: Tags;
}

export interface MethodSchemas {
  /** Of the arguments by name. It is self-contained. */
  paramsSchema: JsonSchema & { type: 'object'; properties: Record<string, JsonSchema>; required: string[] };
  resultSchema: JsonSchema;
}

/** `args` is an array, or an object keyed by parameter name. `context` fills a `Context` parameter. An async method gives a promise. */
export interface DynamicCalls<T, Statics = never, Info = MethodInfo> {
  /** In declaration order, base types first, and statics last. */
  methods(): readonly Info[];
  method(name: string): Info | undefined;
  /** Reaches static methods only. */
  callDynamicStatic(statics: Statics, name: string, args?: unknown, context?: unknown): Json | Promise<Json>;
  /** Reaches static and untagged methods. */
  callDynamic(self: T, name: string, args?: unknown, context?: unknown): Json | Promise<Json>;
  /** Also reaches `@mut` methods. */
  callDynamicMut(self: T, name: string, args?: unknown, context?: unknown): Json | Promise<Json>;
  /** Also reaches `@consumes` methods. */
  callDynamicValue(self: T, name: string, args?: unknown, context?: unknown): Json | Promise<Json>;
  readonly callMethod: {
    [K in keyof T as K extends symbol ? never : NonNullable<T[K]> extends Fn ? K : never]-?: (
      self: T,
      args?: unknown,
      context?: unknown,
    ) => NonNullable<T[K]> extends AsyncFn ? Promise<Json> : Json;
  };
}

/** What `validate: true` gives: each method also has its arguments by name, and its result, as Standard Schemas. */
export type ValidatedCalls<T, Statics = never> = DynamicCalls<
  T,
  Statics,
  MethodInfo & MethodSchemas & { params: Schema<Record<string, unknown>>; result: Schema<unknown> }
>;

/** What `nested` adds: a function for each dotted name. */
export interface GroupCalls<T> {
  readonly callMethod: {
    readonly [name: `${string}.${string}`]: (
      self: T,
      args?: unknown,
      context?: unknown,
    ) => Json | Promise<Json>;
  };
}

/** As a method's first parameter: the host supplies it, and the caller's JSON never does. */
export type Context<C> = C & { readonly '~dynkit.context'?: true };

/** Whether `P` is a `Context`. The brand is optional, so every type is assignable to it: only its key tells. */
type IsContext<P> = 0 extends 1 & P
  ? false
  : P extends unknown
    ? string extends keyof P
      ? false
      : '~dynkit.context' extends keyof P
        ? true
        : false
    : never;

/** The parameters that a caller gives: all but a first one that is a `Context`. Names survive it. */
export type WithoutContext<Args extends unknown[]> =
  true extends IsContext<Args[0]> ? (Args extends [unknown?, ...infer Rest] ? Rest : Args) : Args;
