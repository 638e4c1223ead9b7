// What the generated ways to call a hook share: its plugins, what their results count as, and how a failure is named.
import { invalidArgument } from '../../errors.js';
import { isBuilder, isObject, isPromise, isThenable } from '../../objects.js';
import { asyncDisposeSymbol, disposeSymbol } from '../../symbols.js';
import { ignore, print } from '../dispose.js';
import { describe, failure, InventoryError, reasonOf } from '../error.js';
import type { Create } from '../store.js';
import { Call, type Traffic } from './call.js';
import type { DeadlockGuard } from './deadlock.js';
import type { Instance } from './instance.js';
import type { Options } from './options.js';
import type { Profile } from './profile.js';
import type { HookSpec, HostSpec } from './spec.js';

/** What a hook needs of its host. */
export interface HookOwner {
  readonly spec: HostSpec;
  readonly options: Options;
  readonly profile: Profile | undefined;
  readonly guard: DeadlockGuard;
  /** For each stream that is being read, a function after which it no longer counts as a running call. */
  readonly openStreams: Set<() => void>;
  /** Takes a failure that no caller can be given. */
  readonly report: (error: unknown) => void;
}

/** A result that the host will not take. It is thrown inside a call, whose `catch` knows the plugin. */
export class Refusal {
  constructor(
    readonly reason: string,
    /** Whether to name the plugin that the result was meant for. */
    readonly isForNext = false,
  ) {}
}

/** Hears of a promise's rejection through the built-in `then`. A subclass's own `then` may start work, such as a query. */
function onRejection(promise: Promise<unknown>, hear: (cause: unknown) => void): void {
  try {
    void Promise.prototype.then.call(promise, undefined, hear);
  } catch {
    // It only claims to be a promise, so the platform does not track its rejection either.
  }
}

/** Whether a promise, of any realm, is an instance of a subclass. */
export function isOfSubclass(promise: object): boolean {
  return 'then' in (Object.getPrototypeOf(Object.getPrototypeOf(promise)) ?? {});
}

/**
 * The list that a `void` hook gives. Making one for each call would cost as much as several plugins, and so would a
 * promise's search for `then` in its prototypes.
 */
// oxlint-disable-next-line unicorn/no-thenable -- it says that there is none
const NO_RESULTS = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ Object.defineProperty([], 'then', {}));

const RUNS_BUILDER = 'Make the hook synchronous, or put the thenable in an object.';

/** One hook of one set of plugins. */
export class Hook {
  readonly noResults = NO_RESULTS;
  /** The constructor of the results that a call waits for as they are. If there are none, no result has it. */
  readonly awaitedKind: unknown;
  /** For messages. */
  readonly name: string;
  /** The plugins that have it, and the function of each. */
  readonly instances: readonly Instance[];
  readonly methods: readonly Create[];
  /** Counts work as a running call until it ends. */
  readonly counted: (pending: unknown) => Promise<unknown>;

  constructor(
    readonly owner: HookOwner,
    readonly traffic: Traffic,
    readonly spec: HookSpec,
    position: number,
    readonly plugins: readonly Instance[],
    /** The `this` of one call, for a hook that takes one. */
    self?: unknown,
  ) {
    this.awaitedKind = spec.isAsync || spec.isVoid ? Promise : Hook;
    this.name = `${owner.spec.name}: ${String(spec.key)}`;
    this.instances = plugins.filter(({ methods }) => methods[position]);
    const bound = this.instances.map(({ methods }) => {
      const method = methods[position]!.bound;
      return spec.takesThis ? method.bind(undefined, self) : method;
    });
    this.methods =
      spec.watch && this.hasDisposers ? bound.map((method, at) => spec.watch!(this, method, at)) : bound;
    this.counted = owner.guard.mark('hook', async (pending: unknown) => {
      traffic.calls++;
      try {
        return await pending;
      } finally {
        if (--traffic.calls === 0) traffic.wake();
      }
    });
  }

  /** Work that outlasts a call is counted only to hold a disposal back. */
  get hasDisposers(): boolean {
    return this.plugins.some(({ handle }) =>
      [disposeSymbol(), asyncDisposeSymbol()].some((key) => key in (handle as object)),
    );
  }

  /** Unlike `[]`, this has room for a few results, which spares most calls the cost of growing it. */
  list(): unknown[] {
    return new Array<unknown>();
  }

  listOf(length: number): unknown[] {
    // oxlint-disable-next-line unicorn/no-new-array -- a list that has to grow costs as much as a plugin's call
    return new Array<unknown>(length);
  }

  begin(): Call {
    return new Call(this);
  }

  /** `method(...args)`. Spreading costs about as much as the rest of a short hook's call. */
  call(method: Create, args: readonly unknown[]): unknown {
    return args.length === 1
      ? method(args[0])
      : args.length === 2
        ? method(args[0], args[1])
        : method(...args);
  }

  /** Whether a call that can wait should wait for `result`. A builder that a plugin was given and hands back is not work. */
  isPending(result: unknown, args: readonly unknown[]): result is PromiseLike<unknown> {
    if (!isObject(result)) return false;
    const { isAsync, isVoid, admitsBuilders } = this.spec;
    if (result.constructor === Promise) return !!(isAsync || isVoid);
    if (args.includes(result)) return false;
    return isAsync
      ? isThenable(result) && !(admitsBuilders && isBuilder(result))
      : !!isVoid && isPromise(result);
  }

  /** Generated code names no global. */
  promiseOf(pending: unknown): Promise<unknown> {
    return Promise.resolve(pending);
  }

  /** Throws for a result that is no value. With `isOutcome`, the call's own promise may be resolved with it. */
  accept(result: unknown, isOutcome: boolean): void {
    const { isAsync, admitsBuilders } = this.spec;
    if (!isThenable(result) || (isAsync ? !isOutcome : admitsBuilders && !isPromise(result))) return;
    if (isAsync)
      throw new Refusal(
        `it gave a thenable that is no promise, and an async call would run it. ${RUNS_BUILDER}`,
      );
    if (isPromise(result)) onRejection(result, ignore);
    throw new Refusal('it gave a promise, but the hook is synchronous. Return the value itself.');
  }

  /** Whether resolving a promise with the value would run it. */
  wouldRun(value: unknown): boolean {
    return isThenable(value) && !isPromise(value);
  }

  async refuseGiven(): Promise<never> {
    invalidArgument(
      `${this.name} is async, so its result would run the thenable that it was given. ${RUNS_BUILDER}`,
    );
  }

  /** The refusal of a result that is not of the kinds that a waterfall carries. */
  cannotCarry(result: unknown): Refusal {
    const kinds = this.spec.carries!.join(' or ');
    return new Refusal(
      `it returned a value of type ${typeof result}, but the waterfall carries ${kinds}`,
      true,
    );
  }

  /** An async function can implement a synchronous `void` hook. Its work counts as a running call until it ends. */
  discard(at: number, result: unknown): void {
    if (!isPromise(result)) return;
    // A subclass may never settle unless its own `then` is called.
    const work = isOfSubclass(result) ? result : this.counted(result);
    onRejection(work, (cause) => this.owner.report(this.failed(at, cause)));
  }

  #nameOf(at: number): string {
    const instance = this.instances[at];
    return instance ? `the plugin ${describe(this.owner.spec, instance.entry)}` : 'its caller';
  }

  /** The error for what the plugin at `at` threw. In a waterfall, `from` is the plugin that gave it its value. */
  failed(at: number, cause: unknown, from = -1): InventoryError {
    const { entry, key } = this.instances[at]!;
    const hook = this.spec.key;
    const named = (reason: string, details?: ErrorOptions): InventoryError =>
      failure(this.owner.spec, entry, 'HookFailed', `failed in ${String(hook)}: ${reason}`, {
        hook,
        ...details,
      });
    if (cause instanceof Refusal)
      return named(cause.isForNext ? `${cause.reason} to ${this.#nameOf(at + 1)}.` : cause.reason);
    // A hook that calls itself would otherwise be named once for each level.
    for (let inner = cause; inner instanceof InventoryError; inner = inner.cause)
      if (inner.hook === hook && inner.key === key) return cause as InventoryError;
    const origin = from < 0 ? '' : `\n  Its first argument came from ${this.#nameOf(from)}.`;
    return named(reasonOf(cause) + origin, { cause });
  }

  /** Returns if the call is to go on without the plugin that failed, or gives a promise that settles in that way. */
  judge(at: number, cause: unknown, from?: number): Promise<unknown> | undefined {
    const error = this.failed(at, cause, from);
    const { onHookError } = this.owner.options;
    if (!onHookError) throw error;
    const verdict: unknown = onHookError(error);
    return isPromise(verdict) ? Promise.resolve(verdict) : undefined;
  }

  /** For a synchronous call, which has ended by the time that an async `onHookError` rejects. */
  excuse(at: number, cause: unknown, from?: number): void {
    this.judge(at, cause, from)?.catch(print);
  }
}
