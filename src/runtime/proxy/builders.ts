// Query builders run when their `then` is called. An interceptor that resolved a promise with one would run it before
// the caller has added a condition, so its `then` refuses for as long as an interceptor has it.
import { isBuilder, isPromise, isThenable } from '../objects.js';
import { Invocation } from './invocation.js';
import type { ResultKind } from './operation.js';
import { refusePromise } from './outcome.js';

/** Gives `builder` another `then`, and returns a function that undoes this. */
function replaceThen(builder: object, value: () => never): () => unknown {
  const own = Object.getOwnPropertyDescriptor(builder, 'then');
  const put = (descriptor: PropertyDescriptor): boolean =>
    // oxlint-disable-next-line no-thenable
    Reflect.defineProperty(builder, 'then', descriptor);
  put({ value, configurable: true });
  return () => (own ? put(own) : Reflect.deleteProperty(builder, 'then'));
}

/** Without `isDeclared`, the interceptor may answer with a promise as long as it meets no builder. */
function guarded(isDeclared: boolean): ResultKind {
  return {
    allowsThenable: true,
    run(link, operation, args) {
      const refuse = (promise?: unknown): never =>
        refusePromise(operation, promise, 'must hand over its query builder unrun');
      const undoings: (() => unknown)[] = [];
      const handler: any = typeof link.interceptor === 'function' ? link.interceptor : link.interceptor.call;
      // An async function never gets a builder: it could run a frozen one, or another that it makes from it.
      let phase = handler?.[Symbol.toStringTag] === 'AsyncFunction' ? 'promised' : 'intercepting';
      let hasBuilder = isDeclared;
      let latest: unknown;
      function receive(result: unknown): unknown {
        latest = result;
        if (phase === 'answered' || !isThenable(result) || isPromise(result)) return result;
        if (!isDeclared && !isBuilder(result)) return result;
        hasBuilder = true;
        undoings.unshift(phase === 'promised' ? refuse() : replaceThen(result, () => refuse()));
        return result;
      }
      try {
        const result = Invocation.run({ ...link, receive }, operation, args);
        phase = isPromise(result) && result !== latest ? 'promised' : 'answered';
        return phase === 'promised' && hasBuilder ? refuse(result) : result;
      } finally {
        undoings.forEach((undo) => undo());
      }
    },
  };
}

export const builderResult = /* @__PURE__ */ guarded(true);

/** `unknown`, a type parameter or `Builder | Promise<T>`. Only the value can tell a builder from a promise. */
export const unknownResult = /* @__PURE__ */ guarded(false);
