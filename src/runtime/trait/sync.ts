import type { Fn } from '../types.js';

/** Copies of dynkit read each other's marks. */
const SYNC = Symbol.for('dynkit.sync.v1');

/** The mark says which method it belongs to, because a wrapper or a spy may inherit, copy or forward it. */
type Marked = Fn & { [SYNC]?: { method: Fn; body: Fn } };

/** What to call in place of `method` to get a result with no promise, where there is such a thing. */
export function syncBodyOf(method: Marked): Fn {
  const mark = method[SYNC];
  return mark !== undefined && mark.method === method ? mark.body : method;
}

/**
 * The keys under which a class also keeps a `@sync` method and its body. Engines inline a call through the
 * object, even over several classes, but not one through the method's mark.
 */
export function syncKeysOf(name: string): [method: symbol, body: symbol] {
  return [Symbol.for(`dynkit.sync.v1.method.${name}`), Symbol.for(`dynkit.sync.v1.body.${name}`)];
}

/** Makes the async method that the user wrote, from its body compiled without `async`. */
type Wrap = (body: Fn) => Marked;

function toAsync(body: Fn, wrap: Wrap): Fn {
  const method = wrap(body);
  method[SYNC] = { method, body };
  return method;
}

/** Makes a `@sync` method async again, while its class is being defined. */
export function syncMethod(holder: Record<PropertyKey, Fn>, key: PropertyKey, wrap: Wrap): void {
  const body = holder[key]!;
  const values = [(holder[key] = toAsync(body, wrap)), body];
  if (typeof key !== 'string') return;
  syncKeysOf(key).forEach((symbol, index) =>
    Object.defineProperty(holder, symbol, { value: values[index], configurable: true }),
  );
}

/** The same as a standard or legacy decorator, so that other decorators get the async method. */
export function syncDecorator(
  wrap: Wrap,
): (method: Fn, key: unknown, legacy?: PropertyDescriptor) => unknown {
  return (method, _, legacy) =>
    legacy ? { ...legacy, value: toAsync(legacy.value, wrap) } : toAsync(method, wrap);
}
