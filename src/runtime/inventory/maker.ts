// Calls a class or a factory in the way that it needs.
import type { Create } from './store.js';

/** A class, or a function that returns a plugin or a promise of one. */
export type PluginMaker<T, Args extends unknown[]> =
  (new (...args: Args) => T) | ((...args: Args) => T | PromiseLike<T>);

type Maker = any;

function isConstructor(maker: Maker): boolean {
  // Most factories are arrows, which this rules out without the cost of an exception.
  if (!maker.prototype && !maker.name.startsWith('bound ')) return false;
  try {
    Reflect.construct(Object, [], maker);
    return true;
  } catch {
    return false;
  }
}

/** Unlike a `function`, a `class` has a `prototype` that cannot be assigned. */
function isClass(maker: Maker): boolean {
  return Object.getOwnPropertyDescriptor(maker, 'prototype')?.writable === false;
}

/** Whether it is the untouched `this` that `new` gives for a `function` which returns nothing. */
function isBareThis(made: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(made);
  return (
    prototype !== null &&
    Reflect.ownKeys(made).length === 0 &&
    Reflect.ownKeys(prototype).every((key) => key === 'constructor') &&
    Object.getPrototypeOf(Object.getPrototypeOf(prototype) ?? made) === null &&
    !isClass(prototype.constructor)
  );
}

/** A compiled class looks like any `function`. `new` serves both, since a factory's object replaces `this`. */
export function creatorOf(maker: Maker): Create {
  if (maker.prototype && isClass(maker)) return (...args) => new maker(...args);
  if (!isConstructor(maker)) return (...args) => maker(...args);
  return (...args) => {
    const made: object = new maker(...args);
    return isBareThis(made) ? undefined : made;
  };
}
