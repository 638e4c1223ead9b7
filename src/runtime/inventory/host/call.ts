// The state of one async call, for the generated loops.
import { InventoryError, inventoryError } from '../error.js';
import type { DeadlockGuard, RunningCall } from './deadlock.js';

/** Counts the async calls that are running on one set of plugins. */
export class Traffic {
  /** Whether the host runs another set. A function that was made for this one then hands its calls to the host. */
  isStale = false;
  calls = 0;
  readonly #waiters: (() => void)[] = [];

  constructor(readonly guard: DeadlockGuard) {}

  /** Whoever brings `calls` to 0 calls this. Counting is no method, since it must work on a full stack too. */
  wake(): void {
    if (this.#waiters.length > 0) for (const wake of this.#waiters.splice(0)) wake();
  }

  /** Resolves once no call is running. */
  async idle(): Promise<void> {
    if (this.calls > 0) await new Promise<void>((resolve) => this.#waiters.push(resolve));
  }
}

/** What a call needs of its hook. */
interface Called {
  readonly traffic: Traffic;
  judge(at: number, cause: unknown, from?: number): Promise<unknown> | undefined;
}

/** A copy of the first failure that lists them all. The first itself would be a cycle, which loggers choke on. */
function firstOf(errors: readonly unknown[]): unknown {
  const [error] = errors;
  // `onHookError` may have thrown anything.
  if (!(error instanceof InventoryError)) return error;
  const copy = inventoryError(error.kind, error.message, 'cause' in error ? { cause: error.cause } : {});
  return Object.assign(copy, error, { errors });
}

interface Trouble {
  /** What is to end the call, by the plugin's position. */
  readonly errors: unknown[];
  /** The runs of an async `onHookError` that have yet to be waited for. None rejects: each adds to `errors`. */
  readonly verdicts: Promise<unknown>[];
}

/** Its fields are only declared, since defining them first costs as much as a plugin's call. */
export class Call implements RunningCall {
  declare waits: RunningCall['waits'];
  declare place: number;
  declare readonly promise: Promise<unknown>;
  declare private readonly hook: Called;
  declare private resolve: (outcome: unknown) => void;
  declare private reject: (error: unknown) => void;
  /** Made at the first failure that is not excused at once. */
  declare private trouble: Trouble | undefined;

  constructor(hook: Called) {
    this.hook = hook;
    this.waits = this.trouble = undefined;
    this.promise = new Promise((resolve, reject) => ((this.resolve = resolve), (this.reject = reject)));
    hook.traffic.guard.enter(this);
    hook.traffic.calls++;
  }

  /** Notes a plugin's failure, unless the call is to go on without that plugin. */
  note(at: number, cause: unknown, from?: number): void {
    const trouble = (): Trouble => (this.trouble ??= { errors: [], verdicts: [] });
    const keep = (error: unknown): void => void (trouble().errors[at] = error);
    try {
      const verdict = this.hook.judge(at, cause, from);
      if (verdict) trouble().verdicts.push(verdict.catch(keep));
    } catch (error) {
      keep(error);
    }
  }

  /** For plugins in turn: whether the call goes on at once after this failure. If not, it ends, or `proceed` is called later. */
  excuse(at: number, cause: unknown, proceed: () => void, from?: number): boolean {
    this.note(at, cause, from);
    if (!this.trouble) return true;
    this.decide(this.trouble, ([error]) => error, proceed);
    return false;
  }

  /** One of the promises has been rejected. To learn which, each gets a handler of its own, once. */
  blame(given: unknown[], waits: readonly unknown[], arrive: () => void): void {
    given.splice(0).forEach((result, at) => {
      if (waits[at]) (result as Promise<unknown>).catch((cause) => (this.note(at, cause), arrive()));
    });
  }

  /** Ends the call with `outcome`, or with the failures that it has noted. */
  settle(outcome: unknown): void {
    if (this.trouble) this.decide(this.trouble, firstOf, this.settle.bind(this, outcome));
    else this.end(this.resolve, outcome);
  }

  /** Once `onHookError` has had its say, this ends the call with what `errorOf` makes of the failures, or goes on. */
  private decide(trouble: Trouble, errorOf: (errors: unknown[]) => unknown, goOn: () => void): void {
    const { errors, verdicts } = trouble;
    if (verdicts.length > 0) {
      this.waits = Promise.all(verdicts.splice(0)).then(() => this.decide(trouble, errorOf, goOn));
    } else if (errors.length > 0) {
      // `filter` closes the gaps.
      this.end(this.reject, errorOf(errors.filter(() => true)));
    } else {
      this.trouble = undefined;
      goOn();
    }
  }

  /** If the stack runs out here, the call is still counted and its promise untouched, as the generated code expects. */
  private end(finish: (value: unknown) => void, value: unknown): void {
    const { traffic } = this.hook;
    traffic.guard.leave(this);
    if (--traffic.calls === 0) traffic.wake();
    finish(value);
  }
}
