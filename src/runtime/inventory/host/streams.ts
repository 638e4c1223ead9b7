// A stream that a hook gives is a running call while it is being read, so an update waits for it before it disposes.
import { asyncDisposeSymbol } from '../../symbols.js';
import { inventoryError } from '../error.js';
import type { Create } from '../store.js';
import type { Hook } from './hook.js';

/** No generator, since that would hold a `return` back behind a `next` that waits. */
function counted(hook: Hook, at: number, source: any): any {
  const { traffic, owner, spec } = hook;
  let hasBegun = false;
  function release(): void {
    if (owner.openStreams.delete(release) && --traffic.calls === 0) traffic.wake();
  }
  function begin(): void {
    if (hook.instances[at]!.isDisposed) {
      const message = `${hook.name} gave a stream, but its plugin was disposed before that was read. Call the hook anew.`;
      throw inventoryError('Disposed', message, { hook: spec.key });
    }
    hasBegun = true;
    owner.openStreams.add(release);
    traffic.calls++;
  }
  async function step(name: 'next' | 'return' | 'throw', value: unknown): Promise<IteratorResult<unknown>> {
    if (name === 'next' && !hasBegun) begin();
    let result: IteratorResult<unknown> | undefined;
    try {
      return (result =
        name === 'return' && !source.return ? { value, done: true } : await source[name](value))!;
    } finally {
      if (!result || result.done) release();
    }
  }
  const iterator = {
    next: (value: unknown) => step('next', value),
    return: (value: unknown) => step('return', value),
    ...(source.throw && { throw: (error: unknown) => step('throw', error) }),
    [Symbol.asyncIterator]: () => iterator,
    [asyncDisposeSymbol()]: () => step('return', undefined),
  };
  return iterator;
}

function watched(hook: Hook, at: number, stream: any): unknown {
  const whole = stream?.next ? counted(hook, at, stream) : {};
  if (!stream?.[Symbol.asyncIterator]) return stream?.next ? whole : stream;
  whole[Symbol.asyncIterator] = (): unknown => {
    const reading: unknown = stream[Symbol.asyncIterator]();
    return reading === stream ? whole : counted(hook, at, reading);
  };
  return whole;
}

/** The method of the plugin at `at`, for a hook that gives a stream or nothing, at once or later. */
export function watchStream(hook: Hook, method: Create, at: number): Create {
  function arrived(stream: unknown): unknown {
    // An update is waiting for the call to end, and its caller needs a turn to begin reading.
    if (hook.traffic.isStale) void hook.counted(new Promise((resolve) => setTimeout(resolve)));
    return watched(hook, at, stream);
  }
  return (...args) => {
    const result = method(...args);
    return hook.isPending(result, args) ? Promise.resolve(result).then(arrived) : watched(hook, at, result);
  };
}
