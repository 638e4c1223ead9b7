// Methods that return a stream, which go to `callStream`.
import { Invocation } from './invocation.js';
import { define, type Link, type Operation } from './operation.js';

/** `yield*` needs an iterable, and a method may return a bare iterator. */
function iterableOf(stream: any): unknown {
  if (!stream?.next || stream[Symbol.asyncIterator]) return stream;
  const iterable: Record<PropertyKey, unknown> = { [Symbol.asyncIterator]: () => iterable };
  for (const key of ['next', 'return', 'throw']) if (stream[key]) iterable[key] = stream[key].bind(stream);
  return iterable;
}

/** Runs `callStream`. Its `proceed()` comes to `open`, which stands next in the chain. */
function runWith(
  link: Link,
  operation: Operation,
  args: unknown[],
  open: (call: Invocation) => unknown,
): any {
  const interceptor = { call: (call: Invocation) => link.interceptor.callStream!(call) };
  const next = { ...link, interceptor: { call: (call: Invocation) => iterableOf(open(call)) } };
  return Invocation.run({ ...link, interceptor, next }, operation, args);
}

/** For a result that is an iterator, and so is read once. */
export const iteratorResult: Partial<Operation> = {
  isStream: true,
  run: (link, operation, args) =>
    link.interceptor.callStream
      ? runWith(link, operation, args, (call) => call.proceed())
      : Invocation.run(link, operation, args),
};

/** For each generator that stands for an iterable: whether what it reads can be read again. */
const repeatable = /* @__PURE__ */ new WeakMap<object, () => boolean>();

/**
 * For a result that is only said to be iterable. If the target's can be read again, so can the generator that
 * `callStream` returns: each further reading runs the interceptor anew, over the same iterable.
 */
export const iterableResult: Partial<Operation> = {
  isStream: true,
  run(link, operation, args) {
    if (!link.interceptor.callStream) return Invocation.run(link, operation, args);
    let source: any;
    const stream = runWith(link, operation, args.slice(), (call) => (source = call.proceed()));
    if (stream === source || stream?.[Symbol.toStringTag] !== 'AsyncGenerator' || repeatable.has(stream))
      return stream;
    const canRepeat = (): boolean => !source?.next || !!repeatable.get(source)?.();
    const again = (): any => runWith(link, operation, args.slice(), (call) => (source ??= call.proceed()));
    let readings = 0;
    repeatable.set(stream, canRepeat);
    define(stream, Symbol.asyncIterator, {
      value: () => (readings++ > 0 && canRepeat() ? again()[Symbol.asyncIterator]() : stream),
    });
    return stream;
  },
};
