import type { Child } from './protocol.js';

/** Three times as fast as `Reflect.ownKeys`. */
export function ownKeys(object: object): (string | symbol)[] {
  const names: (string | symbol)[] = Object.getOwnPropertyNames(object);
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length > 0 ? names.concat(symbols) : names;
}

/** Copies one own property with its attributes, and runs no getter or setter. */
export function copyProperty(original: any, copy: any, key: PropertyKey, child: Child): void {
  const property = Object.getOwnPropertyDescriptor(original, key)!;
  const { value, writable, enumerable, configurable } = property;
  if (writable && enumerable && configurable && !(key in copy)) copy[key] = child(value, key);
  else {
    if (value) property.value = child(value, key);
    Object.defineProperty(copy, key, property);
  }
}

/** With the attributes, this also keeps an object sealed or frozen. */
export function copyProperties(original: object, copy: object, child: Child): void {
  const keys = ownKeys(original);
  for (let index = 0; index < keys.length; index++) copyProperty(original, copy, keys[index]!, child);
  if (!Object.isExtensible(original)) Object.preventExtensions(copy);
}
