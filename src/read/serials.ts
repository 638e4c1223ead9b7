import type { Type } from 'typescript/sync';

const serials = new WeakMap<Type, string>();
let count = 0;

/** A name that nothing else in this process has. */
export function nextSerial(): string {
  return String(count++);
}

/** A name for the type that is the same throughout this process. */
export function serialOf(type: Type): string {
  if (!serials.has(type)) serials.set(type, nextSerial());
  return serials.get(type)!;
}
