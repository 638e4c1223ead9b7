const serials = new WeakMap<object, string>();
let count = 0;

/** A name that nothing else in this process has. */
export function nextSerial(): string {
  return String(count++);
}

/** A name for a type or a node that is the same throughout this process. */
export function serialOf(thing: object): string {
  if (!serials.has(thing)) serials.set(thing, nextSerial());
  return serials.get(thing)!;
}
