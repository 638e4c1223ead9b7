import type { Doc } from './doc-comment.js';
import type { Location } from './problem.js';

/** How generated code can name a member's key. `path` is a chain of names, as in `Keys.read`. */
export type MemberKey =
  | { readonly kind: 'string'; readonly name: string }
  | { readonly kind: 'wellKnownSymbol'; readonly name: string }
  | { readonly kind: 'registeredSymbol'; readonly name: string }
  | { readonly kind: 'symbolInScope'; readonly path: readonly string[] }
  | { readonly kind: 'importedSymbol'; readonly specifier: string; readonly path: readonly string[] }
  | { readonly kind: 'symbolInFile'; readonly file: string; readonly path: readonly string[] }
  | { readonly kind: 'unreachableSymbol' };

/**
 * How a result relates to promises. `thenable` is always a thenable, but with members that a native promise
 * lacks (a query builder); `maybe` admits one among other things (`unknown`, `T | Promise<T>`).
 */
export type Asyncness = 'promise' | 'thenable' | 'maybe' | 'sync';

/** `T` is a type: the checker's handle while reading, plain data afterwards. */
export interface Result<T> {
  readonly type: T;
  /** What a `promise` or `thenable` resolves to; otherwise `type` again. */
  readonly awaited: T;
  readonly asyncness: Asyncness;
  /** Whether `awaited` admits `undefined`. */
  readonly allowsUndefined: boolean;
  /** Whether `awaited` is `void`. */
  readonly isVoid: boolean;
}

export interface Parameter<T> {
  /** `arg0`, `arg1`, … where the source gives no name. */
  readonly name: string;
  /** With `?`, it includes `undefined`. */
  readonly type: T;
  readonly optional: boolean;
  /**
   * Set on a rest parameter. With `each`, `type` is that of each argument. With `all` it is that of the whole
   * list, which is no plain array: a type parameter, a union of tuples, or `[...A[], B]`.
   */
  readonly rest: 'each' | 'all' | undefined;
}

export interface Signature<T> {
  readonly isGeneric: boolean;
  /** A rest parameter of a tuple type is spread into its labelled elements. */
  readonly parameters: readonly Parameter<T>[];
  readonly result: Result<T>;
}

export interface Member<T> {
  /** For messages: the key itself, or `[Symbol.iterator]` for a symbol. */
  readonly name: string;
  readonly key: MemberKey;
  /** `function` is a property whose type is a function. */
  readonly form: 'method' | 'function' | 'property';
  /** For a `function`: whether it has members of its own, or can be constructed, so that a wrapper would lose them. */
  readonly isMoreThanFunction: boolean;
  readonly optional: boolean;
  /** Whether its type admits `null` or `undefined`, as an optional member's does. */
  readonly nullable: boolean;
  readonly readonly: boolean;
  readonly doc: Doc;
  readonly location: Location | undefined;
  readonly type: T;
  /** Overloads in order. Empty for a `property`, and for a `@skip` member, whose types are never read. */
  readonly signatures: readonly Signature<T>[];
}
