import type { DynkitError } from '../../errors.js';
import { print } from '../dispose.js';
import type { InventoryError } from '../error.js';
import type { PluginKey, Source } from '../placement.js';

/** A plugin that a host went on without. */
export interface PluginFailure {
  /** The plugin's key. */
  readonly key: PluginKey | undefined;
  /** Where the plugin was registered, if that is known. */
  readonly source: Source | undefined;
  /** Why it failed. What the plugin itself threw is the `cause`. */
  readonly error: DynkitError;
}

/** How many of the failures that came after the start are listed. */
const MAX_LATE = 100;

export const listed = (error: InventoryError): PluginFailure => ({
  key: error.key,
  source: error.source,
  error,
});

/** A host's `failures`: those of its latest start or update, then the latest that no caller could be given. */
export class Failures {
  readonly list: PluginFailure[] = [];
  #ofStart = 0;

  constructor(private readonly hear: (error: InventoryError) => void = print) {}

  /** Replaces the failures of the previous start or update. */
  started(failures: readonly PluginFailure[]): void {
    const all = [...failures, ...this.list.slice(this.#ofStart)];
    this.#ofStart = failures.length;
    this.list.length = 0;
    for (const one of all) this.list.push(one);
  }

  report(error: InventoryError): void {
    if (this.list.push(listed(error)) > this.#ofStart + MAX_LATE) this.list.splice(this.#ofStart, 1);
    try {
      this.hear(error);
    } catch (thrown) {
      print(thrown);
    }
  }
}
