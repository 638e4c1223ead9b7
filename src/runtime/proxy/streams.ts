// Methods that return a stream, which go to `callStream`.
import { errorOf } from './error.js';
import { Invocation } from './invocation.js';
import { define, type Link, type ResultKind } from './operation.js';
import { NO_RESULT } from './outcome.js';

/** `yield*` needs an iterable, and a method may return a bare iterator. */
function iterableOf(stream: any): unknown {
  if (!stream?.next || stream[Symbol.asyncIterator]) return stream;
  const iterable: Record<PropertyKey, unknown> = { [Symbol.asyncIterator]: () => iterable };
  for (const key of ['next', 'return', 'throw']) if (stream[key]) iterable[key] = stream[key].bind(stream);
  return iterable;
}

const isGenerator = (stream: any): boolean => stream?.[Symbol.toStringTag] === 'AsyncGenerator';

/** Runs a link's `callStream`. */
type Run = typeof Invocation.run;

/**
 * For a stream that may be absent. A generator is the caller's result before the target has been asked, so it cannot
 * pass an absence on. An empty stream in its place would be a wrong answer, so one that reads it is told what to do.
 */
const runOptional: Run = (link, operation, args, callStream) => {
  let given: unknown = NO_RESULT;
  const receive = (result: unknown): unknown => (given = link.receive!(result));
  const stream: any = Invocation.run({ ...link, receive }, operation, args, callStream);
  if (given === stream || !isGenerator(stream)) return stream;
  function explain(cause: any): never {
    if (given != null || cause?.name !== 'TypeError') throw cause;
    const remedy =
      'Write `invocation.proceed() ?? []`, or proceed in a callStream that is no generator, and return what is absent as it is.';
    throw errorOf(operation, 'MissingReturnValue', `gave no stream, but callStream read one. ${remedy}`, {
      cause,
    });
  }
  const next = stream.next.bind(stream);
  define(stream, 'next', { value: (sent: unknown) => next(sent).catch(explain), writable: true });
  return stream;
};

/** For each generator that stands for an iterable: whether what it reads can be read again. */
const repeatable = /* @__PURE__ */ new WeakMap<object, () => boolean>();

/** For a result that is an iterator, and so is read once. */
const iteratorKind = (run: Run = Invocation.run): ResultKind => ({
  isStream: true,
  run: (link, operation, args) =>
    link.interceptor.callStream
      ? run({ ...link, receive: iterableOf }, operation, args, link.interceptor.callStream)
      : Invocation.run(link, operation, args),
});

/**
 * For a result that is only said to be iterable. If the target's can be read again, so can the generator that
 * `callStream` returns: each further reading runs the interceptor anew, over the same iterable. One that has
 * proceeded more than once asks the target again.
 */
const iterableKind = (run: Run = Invocation.run): ResultKind => ({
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
      run({ ...link, next, receive }, operation, args.slice(), callStream);
    const stream = read(link.next);
    if (stream === source || !isGenerator(stream) || repeatable.has(stream)) return stream;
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
});

export const iteratorResult = /* @__PURE__ */ iteratorKind();
export const iterableResult = /* @__PURE__ */ iterableKind();
export const optionalIteratorResult = /* @__PURE__ */ iteratorKind(runOptional);
export const optionalIterableResult = /* @__PURE__ */ iterableKind(runOptional);
