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

/** The async method that the user wrote, from its body compiled without `async`. */
function toAsync(body: Fn): Fn {
  const method: Marked = async function (this: unknown, ...args: unknown[]) {
    return body.apply(this, args);
  };
  for (const key of ['name', 'length'] as const) Object.defineProperty(method, key, { value: body[key] });
  method[SYNC] = { method, body };
  return method;
}

/** Makes a `@sync` method async again, while its class is being defined. */
export function syncMethodV1(holder: Record<PropertyKey, Fn>, key: PropertyKey): void {
  holder[key] = toAsync(holder[key]!);
}

/** The same as a standard or legacy decorator, so that other decorators get the async method. */
export function syncDecoratorV1(method: Fn, _key: unknown, legacy?: PropertyDescriptor): Fn | undefined {
  if (!legacy) return toAsync(method);
  legacy.value = toAsync(legacy.value);
  return undefined;
}
