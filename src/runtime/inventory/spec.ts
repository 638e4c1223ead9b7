import { latestFailure } from '../codec/failure.js';
import { DynkitError, nameErrorClass } from '../errors.js';
import type { RequiredMembers } from '../objects.js';
import type { Entry } from './store.js';

export class InventoryError extends DynkitError {
  declare readonly kind: 'InvalidMetadata' | 'DuplicateKey' | 'MissingMember' | 'CreateFailed';
}

nameErrorClass(InventoryError, 'InventoryError');

/** What generated code says about an inventory. */
export interface InventorySpecV2 {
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
}

function describeSource({ source }: Entry): string {
  return source
    ? `${source.package}${source.package && '/'}${source.file}:${source.line}`
    : 'registered at run time';
}

export function failure(
  spec: InventorySpecV2,
  entry: Entry,
  kind: InventoryError['kind'],
  message: string,
  options?: ErrorOptions,
): InventoryError {
  const name = entry.meta?.[spec.key ?? 'name'];
  const label = typeof name === 'string' || typeof name === 'number' ? ` "${name}"` : '';
  return new InventoryError(
    kind,
    `${spec.name}: the plugin${label} (${describeSource(entry)}) ${message}`,
    options,
  );
}

export function checkEntry(spec: InventorySpecV2, entry: Entry): void {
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

/** Each entry's position by its key. */
export function indexByKey(spec: InventorySpecV2, entries: readonly Entry[]): Map<unknown, number> {
  const positions = new Map<unknown, number>();
  const { key } = spec;
  if (key === undefined) return positions;
  entries.forEach((entry, position) => {
    const earlier = entries[positions.get(entry.meta[key]) ?? -1];
    if (earlier)
      throw failure(
        spec,
        entry,
        'DuplicateKey',
        `has the same ${key} as another (${describeSource(earlier)}). Rename or remove one.`,
      );
    positions.set(entry.meta[key], position);
  });
  return positions;
}
