import { isThenable } from '../../objects.js';
import { ignore } from '../dispose.js';
import { failure, InventoryError, reasonOf } from '../error.js';
import type { Create, Entry } from '../store.js';
import type { HookControl, HookSpec, HostSpec, Running, UnrolledWaterfall } from './spec.js';

export interface HostState {
  isDisposed: boolean;
  /** Takes a failure that no caller is waiting for. */
  report(error: InventoryError): void;
}

/** Thrown inside a loop over plugins, whose one `catch` knows the plugin. */
const UNEXPECTED_PROMISE = {};

function refusePromise(result: unknown): unknown {
  if (!isThenable(result)) return result;
  Promise.resolve(result).catch(ignore);
  throw UNEXPECTED_PROMISE;
}

/** Gives back a result that is no promise. It is this short so that the engine always inlines it. */
export const unlessPromise = (result: { then?: unknown }): unknown =>
  result.then ? refusePromise(result) : result;

/** One hook of one host: the plugins that have it, and what every way of calling it shares. */
export class Hook implements HookControl {
  readonly key: string | symbol;
  readonly isAsync: boolean;
  readonly isVoid: boolean;
  readonly unrolled: UnrolledWaterfall | undefined;
  readonly methods: Create[] = [];
  readonly #entries: Entry[] = [];

  constructor(
    private readonly spec: HostSpec,
    { key, isAsync = false, isVoid = false, waterfall }: HookSpec,
    position: number,
    running: readonly Running[],
    private readonly host: HostState,
  ) {
    this.key = key;
    this.isAsync = isAsync;
    this.isVoid = isVoid;
    this.unrolled = waterfall;
    for (const { entry, methods } of running) {
      const method = methods[position];
      if (!method) continue;
      this.methods.push(method);
      this.#entries.push(entry);
    }
  }

  checkOpen(): void {
    if (this.host.isDisposed) this.#refuse();
  }

  #refuse(): never {
    const message = `${this.spec.name}: ${String(this.key)} was called on a host that is disposed. Start another.`;
    throw Object.assign(new InventoryError('Disposed', message), { hook: this.key });
  }

  failed(index: number, cause: unknown): InventoryError {
    const [reason, options] =
      cause === UNEXPECTED_PROMISE
        ? ['it gave a promise, but the hook is synchronous. Return the value itself.']
        : [reasonOf(cause), { cause }];
    const message = `failed in ${String(this.key)}: ${reason}`;
    return Object.assign(failure(this.spec, this.#entries[index]!, 'HookFailed', message, options), {
      hook: this.key,
    });
  }

  /** What a synchronous hook's result counts as. What it throws must go through `failed`. */
  accept(index: number, result: unknown): unknown {
    if (!this.isVoid) return refusePromise(result);
    if (isThenable(result)) this.#watch(index, result);
    return undefined;
  }

  #watch(index: number, promise: PromiseLike<unknown>): void {
    Promise.resolve(promise).catch((cause: unknown) => this.host.report(this.failed(index, cause)));
  }

  /** Calls one method and waits for it. The host may have been disposed while an earlier one was awaited. */
  async callAsync(index: number, args: readonly unknown[]): Promise<unknown> {
    this.checkOpen();
    try {
      const result = this.methods[index]!(...args);
      if (!this.isAsync && !this.isVoid) return this.accept(index, result);
      const value: unknown = await result;
      return this.isVoid ? undefined : value;
    } catch (cause) {
      throw this.failed(index, cause);
    }
  }
}
