import type { StandardIssue } from '../codec/standard-schema.js';
import { DynkitError, nameErrorClass } from '../errors.js';
import type { InventorySpec } from './spec.js';
import type { Entry } from './store.js';
import type { PluginKey, Source } from './placement.js';

/** A plugin could not be registered, ordered, made or called. */
export class InventoryError extends DynkitError {
  /** @internal */
  static readonly brand = /* @__PURE__ */ nameErrorClass(this, 'InventoryError');

  /** What went wrong. Test this, which is stable, and not the message. */
  declare readonly kind:
    | 'InvalidMetadata'
    | 'DuplicateKey'
    | 'MissingMember'
    | 'CreateFailed'
    | 'MissingDependency'
    | 'OrderCycle'
    | 'InvalidConfig'
    | 'UnknownPlugin'
    | 'HookFailed'
    | 'DisposeFailed'
    | 'Disposed';
  /** The plugin's key, if the inventory has keys. */
  declare readonly key?: PluginKey | undefined;
  /** Where the plugin was registered, if that is known. */
  declare readonly source?: Source | undefined;
  /** With `HookFailed` and `Disposed`: the hook that was called. */
  declare readonly hook?: string | symbol;
  /** With `InvalidConfig`: what the schema found, as it gave it. */
  declare readonly issues?: readonly StandardIssue[];
  /** From `parallel`, the failure of each plugin that failed. From a start that was undone, each disposal that failed. */
  declare readonly errors?: readonly InventoryError[];
}

/** What an error needs to know of a plugin. */
export type Named = Pick<Entry, 'meta' | 'source'>;

export function keyOf({ key }: InventorySpec, { meta }: Named): PluginKey | undefined {
  return key === undefined ? undefined : (meta?.[key] as PluginKey);
}

export function describeSource({ source }: Named): string {
  if (!source) return 'registered at run time';
  return `${source.package}${source.package && '/'}${source.file}${source.line ? `:${source.line}` : ''}`;
}

export function failure(
  spec: InventorySpec,
  entry: Named,
  kind: InventoryError['kind'],
  message: string,
  options?: ErrorOptions,
): InventoryError {
  const name = entry.meta?.[spec.key ?? 'name'];
  const label = typeof name === 'string' || typeof name === 'number' ? ` "${name}"` : '';
  const text = `${spec.name}: the plugin${label} (${describeSource(entry)}) ${message}`;
  return Object.assign(new InventoryError(kind, text, options), {
    key: keyOf(spec, entry),
    source: entry.source,
  });
}

/** A plugin can throw anything. */
export function reasonOf(cause: unknown): string {
  const reason = (cause as Error | undefined)?.message ?? cause;
  return typeof reason === 'string' ? reason : 'see the cause';
}

export function createFailed(spec: InventorySpec, entry: Named, cause: unknown): InventoryError {
  return failure(spec, entry, 'CreateFailed', `could not be created: ${reasonOf(cause)}`, { cause });
}

export function disposeFailed(
  spec: InventorySpec,
  { entry }: { entry: Named },
  cause: unknown,
): InventoryError {
  return failure(spec, entry, 'DisposeFailed', `could not be disposed: ${reasonOf(cause)}`, { cause });
}

export function duplicateKey(spec: InventorySpec, entry: Named, earlier: Named): InventoryError {
  const message = `has the same ${spec.key} as another (${describeSource(earlier)}). Rename or remove one.`;
  return failure(spec, entry, 'DuplicateKey', message);
}

export function missingDependency(
  spec: InventorySpec,
  entry: Named,
  key: PluginKey,
  why = 'is not there. Add that plugin, or leave this one out.',
  options?: ErrorOptions,
): InventoryError {
  return failure(spec, entry, 'MissingDependency', `requires "${key}", which ${why}`, options);
}
