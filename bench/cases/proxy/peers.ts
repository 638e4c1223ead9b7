import type { Call } from './interceptor.js';

type Interceptor = (call: Call) => unknown;

/** The least that an interceptor needs: one object a call, and no closure. */
class PlainCall implements Call {
  constructor(
    readonly target: any,
    readonly funcName: string | symbol,
    readonly argValues: unknown[],
  ) {}

  proceed(): unknown {
    return this.target[this.funcName](...this.argValues);
  }
}

function intercepted(target: object, name: string | symbol, interceptor: Interceptor) {
  return (...args: unknown[]) => interceptor(new PlainCall(target, name, args));
}

export function esProxy<T extends object>(target: T, interceptor: Interceptor): T {
  const cache = new Map<string | symbol, unknown>();
  return new Proxy(target, {
    get(_, name) {
      let method = cache.get(name);
      if (!method) cache.set(name, (method = intercepted(target, name, interceptor)));
      return method;
    },
  });
}

export function genericWrapper<T extends object>(target: T, interceptor: Interceptor): T {
  const names = Object.getOwnPropertyNames(Object.getPrototypeOf(target)).filter(
    (name) => name !== 'constructor',
  );
  return Object.fromEntries(names.map((name) => [name, intercepted(target, name, interceptor)])) as T;
}
