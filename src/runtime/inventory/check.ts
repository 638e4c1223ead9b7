// Holds metadata and instances to the types that the inventory was declared with.
import { latestFailure } from '../codec/failure.js';
import { hasMethod, isObject, missingMember } from '../objects.js';
import { couldNotBe, failure } from './error.js';
import type { InventorySpec } from './spec.js';
import type { Entry } from './store.js';

export function checkEntry(spec: InventorySpec, entry: Entry): void {
  const { meta } = entry;
  if (spec.checkMeta && !spec.checkMeta(meta)) {
    const { path, rule, expected } = latestFailure();
    const constraint = rule ? ` Expected ${expected}.` : '';
    const message = `has a missing or wrong ${['meta', ...path].join('.')}.${constraint} Make its metadata fit ${spec.metaText}.`;
    throw failure(spec, entry, 'InvalidMetadata', message);
  }
  if ('handle' in meta)
    throw failure(spec, entry, 'InvalidMetadata', 'has meta.handle, which is reserved. Rename it.');
}

/** Whether a factory gave a promise of the plugin, and not the plugin. */
export function isPending(spec: InventorySpec, handle: unknown): handle is PromiseLike<unknown> {
  return !spec.isThenable && isObject(handle) && hasMethod(handle, 'then');
}

/** What keeps `handle` from implementing the interface. */
function faultOf(spec: InventorySpec, handle: unknown): string | undefined {
  if (!isObject(handle)) return `is ${String(handle)}, not an object. Return the plugin from its factory.`;
  if (spec.isCallable && typeof handle !== 'function')
    return 'is not a function. Return one from its factory.';
  const missing = missingMember(spec.required, handle);
  if (missing !== undefined) return `lacks the member ${missing}. Implement it.`;
  return spec.optionalFault?.(handle);
}

export function checkInstance(spec: InventorySpec, entry: Entry, handle: unknown): void {
  let fault: string | undefined;
  try {
    fault = faultOf(spec, handle);
  } catch (cause) {
    throw couldNotBe('created', spec, entry, cause);
  }
  if (fault) throw failure(spec, entry, 'MissingMember', fault);
}
