import { DynkitError } from '../errors.js';
import type { Source } from './types.js';

// Every copy of dynkit in a thread reads and writes these shapes. They are format 1; docs/inventory.md describes it.

export type Metadata = Record<string, unknown>;

export interface Entry {
  meta: Metadata;
  create(...args: unknown[]): unknown;
  readonly source?: Source;
}

export interface Registration {
  readonly entry: Entry;
  readonly priority: number;
  /** The plugin package's version, which orders two versions of one module. */
  readonly version: string;
}

export interface Registry {
  readonly registrations: Set<Registration>;
  /** Goes up with each change, so that every copy knows when to sort again. */
  revision: number;
}

interface SharedInventories {
  readonly format: number;
  readonly registries: Map<string, Registry>;
  /** For each plugin module, the functions that unregister its entries. */
  readonly modules: Map<string, (() => void)[]>;
  /** For each discovering module, what it imported. */
  readonly discovered: Map<string, readonly object[]>;
}

const FORMAT = 1;

export function sharedInventories(): SharedInventories {
  const store = ((globalThis as Record<symbol, SharedInventories>)[Symbol.for('dynkit.inventories')] ??= {
    format: FORMAT,
    registries: new Map(),
    modules: new Map(),
    discovered: new Map(),
  });
  if (store.format !== FORMAT) {
    throw new DynkitError(
      'UnknownFormat',
      `Another copy of dynkit keeps inventories in format ${store.format}; this one reads ${FORMAT}. Upgrade it (npm ls dynkit).`,
    );
  }
  return store;
}

/** The registry of that id, or with none a private one. */
export function registryOf(id: string | undefined): Registry {
  const registries = id === undefined ? new Map<unknown, Registry>() : sharedInventories().registries;
  if (!registries.has(id!)) registries.set(id!, { registrations: new Set(), revision: 0 });
  return registries.get(id!)!;
}
