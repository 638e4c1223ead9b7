// A type as its members. Proxies, calls, traits, inventories, cloners and dylo all start from this one model.
import type { Attributes } from './attributes.js';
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

/**
 * Whether a result is work to wait for. This is the one rule that tells promises from thenable query builders, which
 * run when their `then` is called and so must be handed on untouched.
 * - `always`: a `Promise`, a `PromiseLike`, a subclass of `Promise` or the promise of a library such as Bluebird.
 * - `sometimes`: `T | Promise<T>`. Any thenable that it gives is a promise.
 * - `unknown`: `unknown`, a type parameter or `Builder | Promise<T>`. Only the value can tell, by the runtime's `isPromise`.
 * - `never`: anything else, a query builder included.
 */
export type Promised = 'always' | 'sometimes' | 'unknown' | 'never';

/** `T` is what is known of a type: the checker's handle while reading, and afterwards what the macro asked for. */
export interface Result<T> {
  readonly type: T;
  readonly asyncness: Asyncness;
  readonly promised: Promised;
  /** Whether it is an async iterable, iterator or generator with no members of its own, unlike a `Readable`. */
  readonly isStream: boolean;
  /** The same, but it may also be `undefined` or `null`. */
  readonly isStreamIfPresent: boolean;
  /** Whether it admits `undefined` or, for a `promise` or `thenable`, resolves to something that does. */
  readonly allowsUndefined: boolean;
  /** The same for `void`. */
  readonly isVoid: boolean;
}

export interface Parameter<T> {
  /** `arg0`, `arg1`, … where the source gives no name. */
  readonly name: string;
  /** With `?`, it includes `undefined`. */
  readonly type: T;
  readonly optional: boolean;
  /** Whether it is written with a default value. */
  readonly hasDefault?: boolean;
  /**
   * Set on a rest parameter. With `each`, `type` is that of each argument. With `all` it is that of the whole
   * list, which may be no plain array: a type parameter, a union of tuples, or `[...A[], B]`.
   */
  readonly rest: 'each' | 'all' | undefined;
  readonly attributes: Attributes;
}

export interface Signature<T> {
  readonly isGeneric: boolean;
  /** A rest parameter of a tuple type is spread into its labelled elements. */
  readonly parameters: readonly Parameter<T>[];
  readonly result: Result<T>;
}

/** A member, apart from the types that it mentions. */
export interface MemberHead {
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
  readonly attributes: Attributes;
  readonly location: Location | undefined;
}

export interface Member<T> extends MemberHead {
  /** Overloads in order. Empty for a `property`, and for a `@skip` member, whose types are never read. */
  readonly signatures: readonly Signature<T>[];
}

export interface Service<M extends MemberHead = MemberHead> {
  /** The declared name, if the type has one. */
  readonly name: string | undefined;
  /** The type as written, for messages. */
  readonly subject: string;
  readonly attributes: Attributes;
  /** Public members in declaration order, base types first. */
  readonly members: readonly M[];
  /** The names of its `private` and `protected` members. A `#private` one has none outside its class. */
  readonly hiddenNames: readonly string[];
  readonly isCallable: boolean;
  readonly hasIndexSignature: boolean;
}

/** What an object needs in order to implement a type. */
export interface RequiredMembers {
  /** These must be functions. */
  readonly methods: readonly MemberHead[];
  /** These need only be there. */
  readonly properties: readonly MemberHead[];
}

export function isSkipped({ attributes }: { readonly attributes: Attributes }): boolean {
  return attributes.marks.has('skip');
}

export function requiredMembersOf(members: readonly MemberHead[]): RequiredMembers {
  const required = members.filter((member) => !member.optional && !isSkipped(member));
  const isMethod = ({ form, nullable }: MemberHead): boolean => form !== 'property' && !nullable;
  return { methods: required.filter(isMethod), properties: required.filter((member) => !isMethod(member)) };
}

export function isAlwaysAsync({ asyncness }: Result<unknown>): boolean {
  return asyncness === 'promise' || asyncness === 'thenable';
}

/** What a value is when it may be any one of several. */
export function combineAsyncness(parts: readonly Asyncness[]): Asyncness {
  if (parts.every((part) => part === 'sync')) return 'sync';
  if (parts.every((part) => part === 'promise')) return 'promise';
  return parts.every((part) => part === 'promise' || part === 'thenable') ? 'thenable' : 'maybe';
}

export function combinePromised(parts: readonly Promised[]): Promised {
  if (parts.every((part) => part === 'never')) return 'never';
  if (parts.every((part) => part === 'always')) return 'always';
  return parts.includes('unknown') ? 'unknown' : 'sometimes';
}

/** Whether a call may have `count` arguments. */
export function acceptsCount({ parameters }: Signature<unknown>, count: number): boolean {
  const required = parameters.findLastIndex(({ optional, rest }) => !optional && !rest) + 1;
  return count >= required && (count <= parameters.length || parameters.at(-1)?.rest !== undefined);
}

/** The `length` of the longest overload. JavaScript counts up to the first parameter with a default, or the rest. */
export function lengthOf(signatures: readonly Signature<unknown>[]): number {
  const lengths = signatures.map(({ parameters }) => {
    const end = parameters.findIndex(({ hasDefault, rest }) => hasDefault || rest);
    return end < 0 ? parameters.length : end;
  });
  return Math.max(0, ...lengths);
}

/** The parameter that takes the argument at `index`. */
export function parameterAt<T>({ parameters }: Signature<T>, index: number): Parameter<T> | undefined {
  const last = parameters.at(-1);
  return parameters[index] ?? (last?.rest ? last : undefined);
}

/** What the option `nested` asks for: every group of methods, those with these dotted names, or none. */
export type Nested = true | readonly string[] | undefined;

/** A service, with the services that its properties hold. */
export interface Group<M extends MemberHead = MemberHead> extends Service<M> {
  /** The properties that lead to it. The root's is empty. */
  readonly path: readonly string[];
  /** The property that holds it. The root has none. */
  readonly holder: MemberHead | undefined;
  readonly groups: readonly Group<M>[];
}

/** A group and all those inside it, outermost first. */
export function allGroups<M extends MemberHead>(group: Group<M>): Group<M>[] {
  return [group, ...group.groups.flatMap(allGroups)];
}
