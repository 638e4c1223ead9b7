import type { Schema } from '../codec/types.js';
import type { AsyncFn, Fn, Json, JsonSchema, Tags } from '../types.js';

/** How much of its object a method needs, from least to most: `@mut` gives `mut`, and `@consumes` gives `value`. */
export type SelfType = 'static' | 'ref' | 'mut' | 'value';

export const SELF_TYPES: readonly SelfType[] = ['static', 'ref', 'mut', 'value'];

/** Describes one method that `dynamic_call` can reach, for a help text or a list of tools. */
export interface MethodInfo {
  /** The name to call it by. Under `nested` it is dotted, as in `users.find`. */
  name: string;
  /** Decides which of the `callDynamic` functions reach it. */
  selfType: SelfType;
  /** The keys to use when arguments are given by name. */
  paramNames: readonly string[];
  /** Whether it always returns a promise. */
  isAsync: boolean;
  /** Present if it gives a stream or requires a callback, so that only `dynkit/rpc` can call it. */
  needsConnection?: true;
  /** The text of its doc comment, without the tags. */
  description: string | undefined;
  /** The tags of its doc comment. */
  tags: Tags;
}

/** The JSON Schemas that each method has with `schemas: true` or `validate: true`. */
export interface MethodSchemas {
  /** Of the arguments by name. It is self-contained. */
  paramsSchema: JsonSchema & { type: 'object'; properties: Record<string, JsonSchema>; required: string[] };
  /** Of the result, or of what an async method resolves to. */
  resultSchema: JsonSchema;
}

/** `args` is an array, or an object keyed by parameter name. `context` fills a `Context` parameter. An async method gives a promise. */
export interface DynamicCalls<T, Statics = never, Info = MethodInfo> {
  /** In declaration order, base types first, and statics last. */
  methods(): readonly Info[];
  /** Describes the method of that name, if there is one. */
  method(name: string): Info | undefined;
  /** Reaches static methods only. */
  callDynamicStatic(statics: Statics, name: string, args?: unknown, context?: unknown): Json | Promise<Json>;
  /** Reaches static and untagged methods. */
  callDynamic(self: T, name: string, args?: unknown, context?: unknown): Json | Promise<Json>;
  /** Also reaches `@mut` methods. */
  callDynamicMut(self: T, name: string, args?: unknown, context?: unknown): Json | Promise<Json>;
  /** Also reaches `@consumes` methods. */
  callDynamicValue(self: T, name: string, args?: unknown, context?: unknown): Json | Promise<Json>;
  /** A function for each method, as in `callMethod.add(counter, [1])`. Each acts as `callDynamicValue` does. */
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
  /** A function for each method in a group, as in `callMethod['users.find'](api, [1])`. */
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

/** An index signature would hide the other keys. */
type NamedKeys<P> = string extends keyof P
  ? keyof { [K in keyof P as string extends K ? never : K]: 1 }
  : keyof P;

/** Whether `P` is a `Context`. The brand is optional, so every type is assignable to it: only its key tells. */
type IsContext<P> = 0 extends 1 & P
  ? false
  : P extends unknown
    ? '~dynkit.context' extends NamedKeys<P>
      ? true
      : false
    : never;

/** The parameters that a caller gives: all but a first one that is a `Context`. Names survive it. */
export type WithoutContext<Args extends unknown[]> =
  true extends IsContext<Args[0]> ? (Args extends [unknown?, ...infer Rest] ? Rest : Args) : Args;
