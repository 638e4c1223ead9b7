import type { Asyncness, Member } from '../../model/service.js';
import type { Shape } from '../../model/shape.js';
import type { TypeSummary } from '../../model/type-summary.js';

/** The type of an argument or a result. */
export interface ProxyType {
  readonly summary: TypeSummary;
  /** Present with `{ codecs: true }`. */
  readonly shape: Shape | undefined;
}

/** What holds for a call with a certain number of arguments. */
export interface ProxySignature {
  readonly argNames: readonly string[];
  /** The last entry is the type of every further argument. */
  readonly argTypes: readonly ProxyType[];
  readonly returnType: ProxyType;
  readonly asyncness: Asyncness;
  readonly allowsUndefined: boolean;
  readonly isVoid: boolean;
}

/** One thing that can be intercepted. A writable property makes two. */
export interface ProxyOperation {
  readonly member: Omit<Member<unknown>, 'type' | 'signatures'>;
  readonly kind: 'method' | 'get' | 'set';
  /** By argument count, the last for any more. Absent for a `@skip` member. */
  readonly signatures: readonly ProxySignature[] | undefined;
}

export interface ProxyModel {
  readonly name: string | undefined;
  readonly operations: readonly ProxyOperation[];
}
