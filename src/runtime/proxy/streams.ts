// Methods that return a stream, which go to `callStream`.
import { Invocation } from './invocation.js';
import { define, type Link, type ResultKind } from './operation.js';

/** `yield*` needs an iterable, and a method may return a bare iterator. */
function iterableOf(stream: any): unknown {
  if (!stream?.next || stream[Symbol.asyncIterator]) return stream;
  const iterable: Record<PropertyKey, unknown> = { [Symbol.asyncIterator]: () => iterable };
  for (const key of ['next', 'return', 'throw']) if (stream[key]) iterable[key] = stream[key].bind(stream);
  return iterable;
}

/** For each generator that stands for an iterable: whether what it reads can be read again. */
const repeatable = /* @__PURE__ */ new WeakMap<object, () => boolean>();

/** For a result that is an iterator, and so is read once. */
export const iteratorResult: ResultKind = {
  isStream: true,
  run: (link, operation, args) =>
    link.interceptor.callStream
      ? Invocation.run({ ...link, receive: iterableOf }, operation, args, link.interceptor.callStream)
      : Invocation.run(link, operation, args),
};

/**
 * For a result that is only said to be iterable. If the target's can be read again, so can the generator that
 * `callStream` returns: each further reading runs the interceptor anew, over the same iterable. One that has
 * proceeded more than once asks the target again.
 */
export const iterableResult: ResultKind = {
  isStream: true,
  run(link, operation, args) {
    const { callStream } = link.interceptor;
    if (!callStream) return Invocation.run(link, operation, args);
    let source: any;
    let hasSeveral = false;
    function receive(result: unknown): unknown {
      hasSeveral ||= source !== undefined && source !== result;
      return iterableOf((source = result));
    }
    const read = (next: Link | undefined): any =>
      Invocation.run({ ...link, next, receive }, operation, args.slice(), callStream);
    const stream = read(link.next);
    if (stream === source || stream?.[Symbol.toStringTag] !== 'AsyncGenerator' || repeatable.has(stream))
      return stream;
    const canRepeat = (): boolean => !source?.next || !!repeatable.get(source)?.();
    const again = (): any =>
      read(source && !hasSeveral ? { ...link, interceptor: { call: () => source } } : link.next);
    let readings = 0;
    repeatable.set(stream, canRepeat);
    define(stream, Symbol.asyncIterator, {
      value: () => (readings++ > 0 && canRepeat() ? again()[Symbol.asyncIterator]() : stream),
    });
    return stream;
  },
};
