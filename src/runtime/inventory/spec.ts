import { latestFailure } from '../codec/failure.js';
import { isObject, missingMember, type RequiredMembers } from '../objects.js';
import { createFailed, failure } from './error.js';
import type { Entry } from './store.js';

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
  /** Members that may be absent, and are otherwise functions. */
  readonly optionalMethods?: readonly PropertyKey[];
  /** The length of `Args`, unless it has a rest. Settings come in the next place, however many arguments a caller gives. */
  readonly argumentCount?: number;
}

export function checkEntry(spec: InventorySpec, entry: Entry): void {
  const { meta } = entry;
  if (spec.checkMeta && !spec.checkMeta(meta))
    throw failure(
      spec,
      entry,
      'InvalidMetadata',
      `has a missing or wrong ${['meta', ...latestFailure().path].join('.')}. Make its metadata fit ${spec.metaText}.`,
    );
  if ('handle' in meta)
    throw failure(spec, entry, 'InvalidMetadata', 'has meta.handle, which is reserved. Rename it.');
}

/** What keeps `handle` from implementing the interface. */
function faultOf(spec: InventorySpec, handle: unknown): string | undefined {
  if (!isObject(handle)) return `is ${String(handle)}, not an object. Return the plugin from its factory.`;
  if (spec.isCallable && typeof handle !== 'function')
    return 'is not a function. Return one from its factory.';
  const missing = missingMember(spec.required, handle);
  if (missing !== undefined) return `lacks the member ${missing}. Implement it.`;
  if (!spec.optionalMethods) return undefined;
  for (const key of spec.optionalMethods) {
    const member: unknown = Reflect.get(handle, key);
    if (member != null && typeof member !== 'function')
      return `has a member ${String(key)} of type ${typeof member}. Make it a function, or leave it out.`;
  }
  return undefined;
}

export function checkInstance(spec: InventorySpec, entry: Entry, handle: unknown): void {
  let fault: string | undefined;
  try {
    fault = faultOf(spec, handle);
  } catch (cause) {
    throw createFailed(spec, entry, cause);
  }
  if (fault) throw failure(spec, entry, 'MissingMember', fault);
}
