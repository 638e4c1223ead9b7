import type { CopyPlan } from './plan.js';
import type { Child } from './protocol.js';

/** Three times as fast as `Reflect.ownKeys`. */
export function ownKeys(object: object): (string | symbol)[] {
  const names: (string | symbol)[] = Object.getOwnPropertyNames(object);
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length > 0 ? names.concat(symbols) : names;
}

function isOrdinary({ writable, enumerable, configurable }: PropertyDescriptor): boolean {
  return writable === true && enumerable === true && configurable === true;
}

function defineCopy(copy: object, key: PropertyKey, property: PropertyDescriptor, child: Child): void {
  if (property.value) property.value = child(property.value, key);
  Object.defineProperty(copy, key, property);
}

/** Copies one own property with its attributes, and runs no getter or setter. */
export function copyProperty(original: any, copy: any, key: PropertyKey, child: Child): void {
  const property = Object.getOwnPropertyDescriptor(original, key)!;
  // What the copy has or inherits, such as a setter, would get in the way of assigning.
  if (isOrdinary(property) && !(key in copy)) copy[key] = child(property.value, key);
  else defineCopy(copy, key, property, child);
}

/** With the attributes, this also keeps an object sealed or frozen. */
export function copyProperties(original: object, copy: object, child: Child, keys = ownKeys(original)): void {
  for (let index = 0; index < keys.length; index++) copyProperty(original, copy, keys[index]!, child);
  if (!Object.isExtensible(original)) Object.preventExtensions(copy);
}

/** The commonest object has a loop of its own, which the engine tunes to it. */
export function planForLiterals(): CopyPlan {
  // A new literal inherits only these, and asking a set is faster than asking the copy.
  const inherited = new Set(ownKeys(Object.prototype));
  return {
    create: () => ({}),
    fill(original, copy, child) {
      const keys = ownKeys(original);
      for (let index = 0; index < keys.length; index++) {
        const key = keys[index]!;
        const property = Object.getOwnPropertyDescriptor(original, key)!;
        const { value } = property;
        if (!isOrdinary(property) || inherited.has(key)) defineCopy(copy, key, property, child);
        else copy[key] = typeof value === 'object' || typeof value === 'function' ? child(value, key) : value;
      }
      if (!Object.isExtensible(original)) Object.preventExtensions(copy);
    },
  };
}
