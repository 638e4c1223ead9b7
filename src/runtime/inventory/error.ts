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

type Details = Partial<Pick<InventoryError, 'cause' | 'key' | 'source' | 'hook' | 'issues' | 'errors'>>;

export function inventoryError(
  kind: InventoryError['kind'],
  message: string,
  details: Details,
): InventoryError {
  // A `cause` that the constructor has defined stays out of what loggers list.
  return Object.assign(new InventoryError(kind, message, details), details);
}

/** The plugin's name, if it has one, and where it was registered. */
export function describe(spec: InventorySpec, { meta, source }: Named): string {
  const name = meta[spec.key ?? 'name'];
  const label = typeof name === 'string' || typeof name === 'number' ? `"${name}" ` : '';
  return `${label}(${describeSource(source)})`;
}

export function describeSource(source: Source | undefined): string {
  if (!source) return 'registered at run time';
  return `${source.package}${source.package && '/'}${source.file}${source.line ? `:${source.line}` : ''}`;
}

export function failure(
  spec: InventorySpec,
  entry: Named,
  kind: InventoryError['kind'],
  message: string,
  details?: Details,
): InventoryError {
  const key = spec.key === undefined ? undefined : (entry.meta[spec.key] as PluginKey);
  const text = `${spec.name}: the plugin ${describe(spec, entry)} ${message}`;
  return inventoryError(kind, text, { key, source: entry.source, ...details });
}

/** A plugin can throw anything. */
export function reasonOf(cause: unknown): string {
  const reason = (cause as Error | undefined)?.message ?? cause;
  return typeof reason === 'string' ? reason : 'see the cause';
}

/** The error for what a plugin's own code threw in one step of its life. */
export function couldNotBe(
  step: 'loaded' | 'created' | 'disposed',
  spec: InventorySpec,
  entry: Named,
  cause: unknown,
): InventoryError {
  const kind = step === 'disposed' ? 'DisposeFailed' : 'CreateFailed';
  return failure(spec, entry, kind, `could not be ${step}: ${reasonOf(cause)}`, { cause });
}

export function missingDependency(
  spec: InventorySpec,
  entry: Named,
  key: PluginKey,
  why = 'is not there. Add that plugin, or leave this one out.',
  details?: Details,
): InventoryError {
  return failure(spec, entry, 'MissingDependency', `requires "${key}", which ${why}`, details);
}
