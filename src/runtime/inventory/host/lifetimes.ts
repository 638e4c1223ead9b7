// Decides when an instance is disposed: once, after its last call, and before what it requires.
import { disposal, disposeAll, ignore } from '../dispose.js';
import { disposeFailed } from '../error.js';
import type { Made } from '../startup.js';
import type { Pause, Steps } from '../steps.js';
import { Errands } from './errands.js';
import type { HookOwner } from './hook.js';
import { Roster } from './roster.js';
import type { Instance } from './spec.js';

/**
 * The plugins and all that they require, in an order in which they could have been made. That is more than `plugins`
 * when an old instance was kept, and still holds a requirement that has been made anew.
 */
function withRequirements(plugins: readonly Instance[]): readonly Instance[] {
  const reached = new Set<Instance>();
  const isInOrder = plugins.every(
    (one) => (one.required ?? []).every((other) => reached.has(other)) && reached.add(one),
  );
  if (isInOrder) return plugins;
  const all = new Set(plugins);
  // A set's iterator also visits what is added on the way.
  for (const { required = [] } of all) for (const other of required) all.add(other);
  return [...all].sort((a, b) => a.serial - b.serial);
}

export class Lifetimes {
  /** The host's own roster, and each earlier one whose calls have not ended. They keep their instances alive. */
  readonly #held = new Set<Roster>();
  #heldHandles: ReadonlySet<unknown> | undefined;
  /** The rosters through which plugins have called hooks while others were starting or stopping. */
  readonly #passing = new Set<Roster>();
  #latest: { among: readonly Instance[]; length: number; roster: Roster } | undefined;
  /** Handles whose disposal has begun. A factory may give the same object to several instances. */
  #stopped: WeakSet<object> | undefined;
  /** Whether a plugin's disposer is running, and whether it has yet to reach its first `await`. */
  disposer: 'none' | 'calling' | 'awaited' = 'none';
  readonly errands = new Errands();

  constructor(private readonly owner: HookOwner) {}

  hold(roster: Roster): void {
    this.#held.add(roster);
    this.#heldHandles = undefined;
  }

  /** Whether a call is running that `roster`'s instances would have to wait for. */
  isBusy(roster: Roster): boolean {
    return [roster, ...this.#passing].some(({ traffic }) => traffic.calls > 0);
  }

  isStopped({ handle }: Made): boolean {
    return this.#stopped?.has(handle as object) ?? false;
  }

  /** A factory that always gives the same object starts it again. */
  revive(handle: object): void {
    this.#stopped?.delete(handle);
  }

  /** A roster of those of `among` that have not stopped. `among` may grow, as it does during a start. */
  running(among: readonly Instance[]): Roster {
    if (this.#latest?.among !== among || this.#latest.length !== among.length) {
      for (const roster of this.#passing) if (roster.traffic.calls === 0) this.#passing.delete(roster);
      const roster = new Roster(
        this.owner,
        among.filter((one) => !this.isStopped(one)),
      );
      this.#passing.add(roster);
      this.#latest = { among, length: among.length, roster };
    }
    return this.#latest.roster;
  }

  /** The handles that must not be disposed yet. */
  heldHandles(): ReadonlySet<unknown> {
    const handlesOf = ({ plugins }: Roster): unknown[] =>
      withRequirements(plugins).map(({ handle }) => handle);
    return (this.#heldHandles ??= new Set([...this.#held].flatMap(handlesOf)));
  }

  /** Takes the plugin out of every later call, waits for the calls that it is still in, and disposes it. */
  disposalOf(made: Made): Pause {
    const { spec } = this.owner;
    const dispose = disposal(made, (cause) => this.owner.report(disposeFailed(spec, made, cause)));
    if (Object(made.handle) === made.handle) (this.#stopped ??= new WeakSet()).add(made.handle as object);
    this.#latest = undefined;
    const isIn = ({ traffic, plugins }: Roster): boolean =>
      traffic.calls > 0 && plugins.some(({ handle }) => handle === made.handle);
    return {
      now: () => {
        this.disposer = 'calling';
        try {
          dispose.now();
        } finally {
          this.disposer = 'none';
        }
      },
      later: async () => {
        for (const { traffic } of [...this.#passing].filter(isIn)) await traffic.idle();
        this.disposer = 'calling';
        try {
          const pending = this.errands.run((made as Instance).seat ?? made.entry, () => dispose.later());
          this.disposer = 'awaited';
          await pending;
        } finally {
          this.disposer = 'none';
        }
      },
    };
  }

  /** Lets go of a roster whose calls have ended, and disposes what nothing else holds. It gives the failures. */
  *release(roster: Roster, starting: () => readonly Made[]): Steps<unknown[]> {
    this.#held.delete(roster);
    this.#heldHandles = undefined;
    const held = this.heldHandles();
    const ending = withRequirements(roster.plugins).filter(({ handle }) => !held.has(handle));
    // While earlier ones are disposed, an update may get the same object from its factory again.
    const isReused = ({ handle }: Made): boolean =>
      this.heldHandles().has(handle) || starting().some((other) => other.handle === handle);
    const errors = yield* disposeAll(
      ending,
      (one) => (isReused(one) ? { now: ignore, later: ignore } : this.disposalOf(one)),
      (one, cause) => disposeFailed(this.owner.spec, one, cause),
    );
    for (const { seat } of ending) if (seat) seat.among = undefined;
    return errors;
  }
}
