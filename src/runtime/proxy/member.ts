import type { TypeInfo } from '../type-info.js';
import type { Tags } from '../types.js';
import type { MemberInfo } from './types.js';

/** What generated code says about one way to call a member. Types are rows of the class's type table. */
export interface SignatureSpec {
  readonly argNames?: readonly string[];
  /** The last entry is the type of every further argument. */
  readonly argTypes: readonly number[];
  readonly argTags?: readonly Tags[];
  readonly returnType: number;
  readonly isAsync?: boolean;
  readonly allowsUndefined?: boolean;
  /** With `'proceed'`, only the stored result may be one: an async function may implement a `void` method. */
  readonly allowsThenable?: boolean | 'proceed';
}

/** Picks the signature that a call has. */
export type Chooser = (operations: readonly Operation[], args: unknown[]) => Operation;

export interface MemberSpec {
  readonly key: string | symbol;
  readonly kind?: 'method' | 'get' | 'set';
  /** A method declared as a property: it can be detached and assigned. */
  readonly isProperty?: boolean;
  readonly isOptional?: boolean;
  readonly tags?: Tags;
  /** Each member has its own, so that the engine sees one call site for each method. Absent with `isProperty`. */
  readonly forward?: (target: any, args: unknown[]) => unknown;
  /** One for each overload with `choose`, or else by argument count, the last for any more. Absent with `@skip`. */
  readonly signatures?: readonly SignatureSpec[];
  readonly choose?: Chooser;
  /** The function's `length`, where that is not the number of its `argNames`. */
  readonly length?: number;
}

/** What the members of one class, or of one of its groups, have in common. */
export interface Owner {
  readonly className: string;
  readonly types: readonly TypeInfo[];
  readonly path: readonly string[];
}

/** A member with one of its signatures. */
export interface Operation
  extends Owner, Required<Omit<MemberSpec, 'signatures' | 'choose' | 'length'> & SignatureSpec> {}

export const NO_TAGS: Tags = /* @__PURE__ */ Object.freeze({});

/** Every field is written out, so that all operations have one shape. */
export function operationsOf({ className, types, path }: Owner, spec: MemberSpec): Operation[] {
  const signatures: readonly Partial<SignatureSpec>[] = spec.signatures ?? [{}];
  return signatures.map(({ argNames = [], argTags, ...signature }) => ({
    className,
    types,
    path,
    key: spec.key,
    kind: spec.kind ?? 'method',
    isProperty: !!spec.isProperty,
    isOptional: !!spec.isOptional,
    tags: Object.freeze(spec.tags ?? NO_TAGS),
    forward: spec.forward!,
    argNames: Object.freeze(argNames),
    argTags: Object.freeze(argNames.map((_, index) => Object.freeze(argTags?.[index] ?? NO_TAGS))),
    argTypes: [],
    returnType: 0,
    isAsync: false,
    allowsUndefined: false,
    allowsThenable: false,
    ...signature,
  }));
}

export function longest(operations: readonly Operation[]): Operation {
  return operations.reduce((best, next) => (next.argNames.length > best.argNames.length ? next : best));
}

export function infoOf(operations: readonly Operation[]): MemberInfo {
  const { key: name, path, kind, argNames, tags, argTags } = longest(operations);
  const isAsync = operations.some((operation) => operation.isAsync);
  return Object.freeze({ name, path, kind, isAsync, argNames, tags, argTags });
}

export function argTypeOf({ types, argTypes }: Operation, index: number): TypeInfo {
  return types[argTypes[index] ?? argTypes.at(-1)!]!;
}

export function define(object: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  Object.defineProperty(object, key, { configurable: true, ...descriptor });
}
