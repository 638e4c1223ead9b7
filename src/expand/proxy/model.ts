import type { Asyncness, Member } from '../../model/member.js';
import type { TypeSummary } from '../../model/type-summary.js';

/** What holds for a call with a certain number of arguments. */
export interface ProxySignature {
  readonly argNames: readonly string[];
  /** The last entry is the type of every further argument. */
  readonly argTypes: readonly TypeSummary[];
  readonly returnType: TypeSummary;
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
