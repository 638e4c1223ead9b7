import type { PluginKey } from '../placement.js';

/** The time that one plugin has spent in one hook. */
export interface ProfileRow {
  /** The plugin's key. */
  key: PluginKey;
  /** The hook's name, or `'start'` for loading and making the plugin. */
  hook: string | symbol;
  /** How many calls have ended. */
  calls: number;
  /** Their time together, without the time inside `next`. */
  milliseconds: number;
}

export class Profile {
  readonly #rows = new Map<unknown, Map<unknown, ProfileRow>>();

  add(key: PluginKey, hook: string | symbol, milliseconds: number): void {
    let rows = this.#rows.get(key);
    if (!rows) this.#rows.set(key, (rows = new Map<unknown, ProfileRow>()));
    let row = rows.get(hook);
    if (!row) rows.set(hook, (row = { key, hook, calls: 0, milliseconds: 0 }));
    row.calls++;
    row.milliseconds += milliseconds;
  }

  /** Forgets the plugins that have left, of which a host that runs for long may see any number. */
  keepOnly(runs: (key: unknown) => boolean): void {
    for (const key of this.#rows.keys()) if (!runs(key)) this.#rows.delete(key);
  }

  /** Copies of the rows, slowest first. */
  list(): ProfileRow[] {
    const rows = [...this.#rows.values()].flatMap((byHook) =>
      Array.from(byHook.values(), (row) => ({ ...row })),
    );
    return rows.sort((a, b) => b.milliseconds - a.milliseconds);
  }
}
