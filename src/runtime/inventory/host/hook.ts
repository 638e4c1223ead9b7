// What every way to call a hook shares: its plugins, what their results count as, and how a failure is named.
import { isObject, isPromise, isThenable } from '../../objects.js';
import { ignore } from '../dispose.js';
import { describeSource, failure, InventoryError, keyOf, reasonOf } from '../error.js';
import type { Create } from '../store.js';
import type { Profile } from './profile.js';
import type { HookSpec, HostSpec, Instance } from './spec.js';
import type { Traffic } from './traffic.js';

/** What a hook needs of its host. */
export interface HookOwner {
  readonly spec: HostSpec;
  readonly onHookError: ((error: InventoryError) => void) | undefined;
  readonly hookTimeout: number | undefined;
  readonly profile: Profile | undefined;
  /** Takes a failure that no caller can be given. */
  report(error: unknown): void;
  isStopped(instance: Instance): boolean;
}

/** A result that the host will not take. It is thrown inside a call, whose `catch` knows the plugin. */
export class Refusal {
  constructor(
    readonly reason: string,
    /** Whether to name the plugin that the result was meant for. */
    readonly isForNext = false,
  ) {}
}

/** Hears of a promise's outcome through the built-in `then`. A subclass's own `then` may start work, such as a query. */
function observe(promise: Promise<unknown>, onEnd: () => void, onRejection: (cause: unknown) => void): void {
  try {
    void Promise.prototype.then.call(promise, onEnd, (cause) => (onEnd(), onRejection(cause)));
  } catch {
    // It only claims to be a promise, so the platform does not track its rejection either.
    onEnd();
  }
}

/** Whether a promise, of any realm, is an instance of a subclass. */
export function isOfSubclass(promise: object): boolean {
  return 'then' in (Object.getPrototypeOf(Object.getPrototypeOf(promise)) ?? {});
}

export function refuseToRunBuilder(): never {
  throw new Refusal(
    'it gave a thenable that is no promise, and an async call would run it. Make the hook synchronous, or put the thenable in an object.',
  );
}

/** `method(...args)`. Spreading costs about as much as the rest of a short hook's call. */
export function callWith(method: Create, args: readonly unknown[]): unknown {
  return args.length === 1 ? method(args[0]) : args.length === 2 ? method(args[0], args[1]) : method(...args);
}

/** One hook of one set of plugins. */
export class Hook {
  readonly key: string | symbol;
  readonly isAsync: boolean;
  readonly isVoid: boolean;
  readonly takesNull: boolean;
  /** The plugins that have it, and the function of each. */
  readonly instances: Instance[] = [];
  readonly methods: Create[] = [];

  constructor(
    readonly owner: HookOwner,
    readonly traffic: Traffic,
    readonly spec: HookSpec,
    position: number,
    readonly plugins: readonly Instance[],
  ) {
    this.key = spec.key;
    this.isAsync = !!spec.isAsync;
    this.isVoid = !!spec.isVoid;
    this.takesNull = !!spec.takesNull;
    for (const instance of plugins) {
      const method = instance.methods[position];
      if (!method) continue;
      this.instances.push(instance);
      this.methods.push(method.bound);
    }
  }

  /** Whether a call that can wait should wait for `result`. A builder that a plugin was given and hands back is not work. */
  isPending(result: unknown, args: readonly unknown[]): result is PromiseLike<unknown> {
    if (!isObject(result) || !(this.isAsync || this.isVoid)) return false;
    if (result.constructor === Promise) return true;
    if (args.includes(result)) return false;
    return this.isAsync && !this.spec.admitsBuilders ? isThenable(result) : isPromise(result);
  }

  /** Gives back a result that was not waited for, unless it is a promise. */
  accept(result: unknown): unknown {
    if (!isThenable(result)) return result;
    if (this.spec.admitsBuilders ? !isPromise(result) : this.isAsync) return result;
    if (isPromise(result)) observe(result, ignore, ignore);
    throw new Refusal('it gave a promise, but the hook is synchronous. Return the value itself.');
  }

  /** Gives back a result that a waterfall can hand on. */
  carry(result: unknown): unknown {
    const { carries } = this.spec;
    if (!carries || typeof result === carries[0] || result === null || carries.includes(typeof result))
      return result;
    const reason = `it returned a value of type ${typeof result}, but the waterfall carries ${carries.join(' or ')}`;
    throw new Refusal(reason, true);
  }

  /** An async function can implement a synchronous `void` hook. Its work counts as a running call until it ends. */
  discard(at: number, result: unknown): void {
    if (!isPromise(result)) return;
    const report = (cause: unknown): void => this.owner.report(this.failed(at, cause));
    // A subclass may never settle unless its own `then` is called.
    if (isOfSubclass(result)) return observe(result, ignore, report);
    this.traffic.calls++;
    observe(result, this.traffic.leave, report);
  }

  #nameOf(at: number): string {
    const { entry } = this.instances[at]!;
    return `the plugin "${keyOf(this.owner.spec, entry)}" (${describeSource(entry)})`;
  }

  #reasonOf(at: number, { reason, isForNext }: Refusal): string {
    if (!isForNext) return reason;
    return `${reason} to ${at + 1 < this.methods.length ? this.#nameOf(at + 1) : 'its caller'}.`;
  }

  /** The error for what the plugin at `at` threw. In a waterfall, `from` is the plugin that gave it its value. */
  failed(at: number, cause: unknown, from = -1): InventoryError {
    const { spec } = this.owner;
    const { entry } = this.instances[at]!;
    // A hook that calls itself would otherwise be named once for each level.
    for (let inner = cause; inner instanceof InventoryError; inner = inner.cause)
      if (inner.hook === this.key && inner.key === keyOf(spec, entry)) return cause as InventoryError;
    const isRefusal = cause instanceof Refusal;
    const origin = from < 0 || isRefusal ? '' : `\n  Its first argument came from ${this.#nameOf(from)}.`;
    const message = `failed in ${String(this.key)}: ${isRefusal ? this.#reasonOf(at, cause) : reasonOf(cause)}${origin}`;
    const error = failure(spec, entry, 'HookFailed', message, isRefusal ? undefined : { cause });
    return Object.assign(error, { hook: this.key });
  }

  /** Returns if the call is to go on without the plugin that failed. */
  excuse(at: number, cause: unknown, from?: number): void {
    const error = this.failed(at, cause, from);
    const { onHookError } = this.owner;
    if (!onHookError) throw error;
    onHookError(error);
  }
}
