import { DynkitError, nameErrorClass } from '../errors.js';
import type { TypeInfo } from '../type-info.js';
import type { Tags } from '../types.js';

export class ProxyError extends DynkitError {
  declare readonly kind: 'MissingReturnValue' | 'UnexpectedPromise' | 'NoTarget';
}

nameErrorClass(ProxyError, 'ProxyError');

/** What generated code says about one way to call a member. Types are rows of the class's type table. */
export interface SignatureSpec {
  readonly argNames?: readonly string[];
  /** The last entry is the type of every further argument. */
  readonly argTypes: readonly number[];
  readonly returnType: number;
  readonly isAsync?: boolean;
  readonly allowsUndefined?: boolean;
  /** With `'proceed'`, only the stored result may be one: an async function may implement a `void` method. */
  readonly allowsThenable?: boolean | 'proceed';
}

export interface MemberSpec {
  readonly key: string | symbol;
  readonly kind?: 'method' | 'get' | 'set';
  /** A method declared as a property: it can be detached and assigned. */
  readonly isProperty?: boolean;
  readonly isOptional?: boolean;
  readonly tags?: Tags;
  /** Each member has its own, so that the engine sees one call site for each method. Absent with `isProperty`. */
  readonly forward?: (target: any, args: unknown[]) => unknown;
  /** By argument count, the last for any more. Absent for a `@skip` member. */
  readonly signatures?: readonly SignatureSpec[];
}

/** A member with one of its signatures. */
export interface Operation extends Required<Omit<MemberSpec, 'signatures'> & SignatureSpec> {
  readonly className: string;
  readonly types: readonly TypeInfo[];
}

export function fail({ className, key }: Operation, kind: ProxyError['kind'], message: string): never {
  throw new ProxyError(kind, `${className}.${String(key)} ${message}`);
}

export function noTarget(member: Operation): never {
  fail(member, 'NoTarget', 'has no target to go to. Give the proxy one, or answer in an interceptor.');
}
