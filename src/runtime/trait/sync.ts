import type { Fn } from '../types.js';

/** Copies of dynkit read each other's marks. */
const SYNC = Symbol.for('dynkit.sync.v1');

/** It names its method, because wrappers and spies may inherit, copy or forward it. */
type Marked = Fn & { [SYNC]?: { method: Fn; body: Fn } };

/** What to call in place of `method` to get a result with no promise, where there is such a thing. */
export function syncBodyOf(method: Marked): Fn {
  const mark = method[SYNC];
  return mark !== undefined && mark.method === method ? mark.body : method;
}

/** Makes the async method that the user wrote, from its body compiled without `async`. */
type Wrap = (body: Fn) => Marked;

function toAsync(body: Fn, wrap: Wrap): Fn {
  const method = wrap(body);
  method[SYNC] = { method, body };
  return method;
}

/** Makes a `@sync` method async again, while its class is being defined. */
export function syncMethodV1(holder: Record<PropertyKey, Fn>, key: PropertyKey, wrap: Wrap): void {
  holder[key] = toAsync(holder[key]!, wrap);
}

/** The same as a standard or legacy decorator, so that other decorators get the async method. */
export function syncDecoratorV1(
  wrap: Wrap,
): (method: Fn, key: unknown, legacy?: PropertyDescriptor) => unknown {
  return (method, _, legacy) =>
    legacy ? { ...legacy, value: toAsync(legacy.value, wrap) } : toAsync(method, wrap);
}
