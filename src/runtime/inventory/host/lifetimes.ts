// Decides when an instance is disposed: once, after its last call, and before what it requires.
import { dispose, disposeEach } from '../dispose.js';
import { couldNotBe } from '../error.js';
import type { PluginKey } from '../placement.js';
import type { Steps } from '../steps.js';
import { Stopwatch } from '../stopwatch.js';
import type { HookOwner } from './hook.js';
import type { Instance, PluginSet } from './instance.js';
import { runningAmong } from './reach.js';
import { Roster } from './roster.js';

export class Lifetimes {
  /** How many instances have each handle. A factory may give the same object again. */
  readonly #sharers = new Map<unknown, number>();
  /** The rosters through which plugins have called hooks while others were starting or stopping. */
  readonly #passing = new Set<Roster>();
  #latest: { from: readonly unknown[]; roster: Roster } | undefined;
  /** Whether a disposer has yet to reach its first `await`, and how many have yet to end. */
  isInDisposer = false;
  pendingDisposers = 0;

  constructor(private readonly owner: HookOwner) {}

  /** Keeps the instance, and with it those that it requires, until it is released. */
  hold(instance: Instance): void {
    if (instance.holders++ > 0) return;
    this.#latest = undefined;
    this.#sharers.set(instance.handle, (this.#sharers.get(instance.handle) ?? 0) + 1);
    for (const required of instance.required) required.holders++;
  }

  /** Whether a call is running that `roster`'s instances would have to wait for. */
  isBusy(roster: Roster): boolean {
    return [roster, ...this.#passing].some(({ traffic }) => traffic.calls > 0);
  }

  /** A roster of what `runningAmong` gives. It serves again until an instance starts or stops. */
  running(own: PluginSet, others: readonly Instance[], absent?: PluginKey): Roster {
    const from = [own, others, absent] as const;
    if (!this.#latest?.from.every((part, at) => part === from[at])) {
      for (const roster of this.#passing) if (roster.traffic.calls === 0) this.#passing.delete(roster);
      this.#latest = { from, roster: new Roster(this.owner, runningAmong(...from)) };
      this.#passing.add(this.#latest.roster);
    }
    return this.#latest.roster;
  }

  /** Lets go of `plugins`, last first, and disposes what nothing else holds. It gives the failures. */
  release(plugins: readonly Instance[], canWait: boolean, timeout?: number): Steps<unknown[]> {
    const { spec, report } = this.owner;
    const timedOut = (): Error => new Error(`it did not end within the timeout of ${timeout} ms.`);
    return disposeEach(
      this.#unheld([...plugins]),
      (one) => (canWait ? new Stopwatch(timeout).race(this.#endLater(one), timedOut) : this.#end(one, false)),
      canWait,
      ({ entry }, cause) => couldNotBe('disposed', spec, entry, cause),
      report,
    );
  }

  /** Gives each instance as its last holder goes. It lets go of what that requires only when asked for the next. */
  *#unheld(stack: Instance[]): Generator<Instance> {
    for (let instance = stack.pop(); instance; instance = stack.pop()) {
      if (--instance.holders > 0) continue;
      this.#latest = undefined;
      yield instance;
      instance.among = undefined;
      for (const required of instance.required) stack.push(required);
    }
  }

  async #endLater(instance: Instance): Promise<void> {
    for (const { traffic, plugins } of this.#passing)
      if (traffic.calls > 0 && plugins.includes(instance)) await traffic.idle();
    this.pendingDisposers++;
    try {
      await this.owner.guard.awaitPlugin(this.#end(instance, true));
    } finally {
      this.pendingDisposers--;
    }
  }

  #end(instance: Instance, canWait: boolean): unknown {
    const { handle } = instance;
    const others = this.#sharers.get(handle)! - 1;
    instance.isDisposed = true;
    if (others > 0) return void this.#sharers.set(handle, others);
    this.#sharers.delete(handle);
    this.isInDisposer = true;
    try {
      return dispose(handle, canWait);
    } finally {
      this.isInDisposer = false;
    }
  }
}
