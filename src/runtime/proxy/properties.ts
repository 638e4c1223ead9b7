// Members whose presence on a proxy depends on its target: optional methods, and data.
import { keptChain, type Layer, methodOf, type Placer } from './layout.js';
import { define } from './operation.js';

/** A proxy has the method if its target does, or if it has no target. */
export const optionalMethod: Placer = (slot) => {
  const { key } = slot.member;
  const descriptor = { value: methodOf(slot), writable: true };
  return {
    attach(proxy, target) {
      // A subclass of the proxy's class may have a method of its own.
      if (proxy[key] === slot.prototype[key] && (!target || target[key])) define(proxy, key, descriptor);
    },
  };
};

function holderOf(object: object, key: PropertyKey): object {
  return Object.hasOwn(object, key) ? object : holderOf(Object.getPrototypeOf(object), key);
}

/**
 * Gives a proxy an enumerable accessor of its own for each declared property that its target enumerates. Spreading,
 * listing and serialising the proxy then read that data through the interceptors.
 */
export const ownData: Layer = (prototype, members) => {
  const descriptors = new Map<PropertyKey, PropertyDescriptor>();
  function expose(proxy: object, target: object, key: PropertyKey): void {
    const descriptor = descriptors.get(key);
    if (
      descriptor &&
      Object.prototype.propertyIsEnumerable.call(target, key) &&
      holderOf(proxy, key) === prototype
    )
      Reflect.defineProperty(proxy, key, descriptor);
  }
  for (const { key, kind } of members) {
    if (kind !== 'get') continue;
    const descriptor = Object.getOwnPropertyDescriptor(prototype, key)!;
    descriptors.set(key, { ...descriptor, enumerable: true });
    if (!descriptor.set) continue;
    // An optional property may appear by being assigned.
    define(prototype, key, {
      set(value: unknown): void {
        descriptor.set!.call(this, value);
        const target = keptChain(this)?.target;
        if (target) expose(this, target, key);
      },
    });
  }
  function exposeAll(proxy: object, target: object): object {
    for (const key of Reflect.ownKeys(target)) expose(proxy, target, key);
    return proxy;
  }
  return (proxy, target) => {
    if (!target) return;
    exposeAll(proxy, target);
    // The target may still gain the others, and only `JSON.stringify` tells an object that it is about to be listed.
    if (!('toJSON' in proxy) && [...descriptors.keys()].some((key) => !(key in target)))
      define(proxy, 'toJSON', { value: () => exposeAll(proxy, target), writable: true });
  };
};
