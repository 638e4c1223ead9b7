import type { Create } from '../store.js';
import { Hook, type HookOwner } from './hook.js';
import type { Instance } from './spec.js';
import { Traffic } from './traffic.js';
import { type WayName, WAYS } from './ways.js';

/** One set of plugins, which never changes. A call sees one roster from its start to its end. */
export class Roster {
  readonly traffic = new Traffic();
  readonly hooks: readonly Hook[];
  readonly #callers: Partial<Record<WayName, Create[]>> = {};

  constructor(
    owner: HookOwner,
    readonly plugins: readonly Instance[],
    /**
     * Takes the calls that come once the roster is stale. A roster without it serves only while plugins start or stop,
     * and leaves the written-out code alone, since the engine tunes that to the plugins that it has seen there.
     */
    private readonly forward?: (way: WayName, position: number, args: unknown[]) => unknown,
  ) {
    this.hooks = owner.spec.hooks.map(
      (hook, position) => new Hook(owner, this.traffic, hook, position, plugins),
    );
  }

  /** The function that calls the hook at `position` in that way. */
  caller(way: WayName, position: number): Create {
    const hook = this.hooks[position]!;
    return ((this.#callers[way] ??= [])[position] ??= WAYS[way](
      hook,
      (args) => this.forward!(way, position, args),
      this.forward && hook.spec.written?.[way],
    ));
  }
}
