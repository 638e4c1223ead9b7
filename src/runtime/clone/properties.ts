import type { Child } from './protocol.js';

/** Three times as fast as `Reflect.ownKeys`. */
export function ownKeys(object: object): (string | symbol)[] {
  const names: (string | symbol)[] = Object.getOwnPropertyNames(object);
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length > 0 ? names.concat(symbols) : names;
}

/** Whether something that the copy has or inherits, such as a setter, would get in the way of assigning to `key`. */
type IsTaken = (copy: object, key: PropertyKey) => boolean;

const isInCopy: IsTaken = (copy, key) => key in copy;

/** Copies one own property with its attributes, and runs no getter or setter. */
export function copyProperty(
  original: any,
  copy: any,
  key: PropertyKey,
  child: Child,
  isTaken = isInCopy,
): void {
  const property = Object.getOwnPropertyDescriptor(original, key)!;
  const { value, writable, enumerable, configurable } = property;
  if (writable && enumerable && configurable && !isTaken(copy, key)) copy[key] = child(value, key);
  else {
    if (value) property.value = child(value, key);
    Object.defineProperty(copy, key, property);
  }
}

/** With the attributes, this also keeps an object sealed or frozen. */
export function copyProperties(original: object, copy: object, child: Child, isTaken?: IsTaken): void {
  const keys = ownKeys(original);
  for (let index = 0; index < keys.length; index++)
    copyProperty(original, copy, keys[index]!, child, isTaken);
  if (!Object.isExtensible(original)) Object.preventExtensions(copy);
}

const isInObjectPrototype: IsTaken = (_, key) => Object.prototype.hasOwnProperty.call(Object.prototype, key);

/** A new object literal has only what `Object.prototype` has, and asking that one object is faster than `in`. */
export function copyLiteral(original: object, copy: object, child: Child): void {
  copyProperties(original, copy, child, isInObjectPrototype);
}
