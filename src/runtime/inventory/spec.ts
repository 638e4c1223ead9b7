import type { RequiredMembers } from '../objects.js';

/** What generated code says about an inventory. */
export interface InventorySpec {
  /** What duplicate copies know the registry by. Absent for an inventory made inside a function. */
  readonly id?: string;
  readonly name: string;
  readonly key?: string;
  readonly metaText: string;
  /** Whether the metadata fits its type. It records a failure as a codec does. */
  readonly checkMeta?: (meta: unknown) => boolean | undefined;
  /** Whether plugins have a `then` of their own, and so cannot be told from promises. */
  readonly isThenable?: boolean;
  readonly isCallable?: boolean;
  readonly required: RequiredMembers;
  /** What is wrong with a plugin's optional methods, if the interface has any. */
  readonly optionalFault?: (handle: object) => string | undefined;
  /** The length of `Args`, unless it has a rest. Settings come in the next place, however many arguments a caller gives. */
  readonly argumentCount?: number;
  /** Present with `hooks: true`. */
  readonly hooks?: readonly object[];
}
