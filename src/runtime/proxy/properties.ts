// Members whose presence on a proxy depends on its target: optional methods, and data.
import { jsonMethod } from './json.js';
import { type Attach, type Layer, methodOf, type Placer, type ProxyMember } from './layout.js';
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
export function ownData(prototype: object, members: readonly ProxyMember[], hasOptional = false): Attach {
  const keys = members.filter(({ kind }) => kind === 'get').map(({ key }) => key);
  const accessors = new Map(keys.map((key) => [key, Object.getOwnPropertyDescriptor(prototype, key)!]));
  const toJSON = jsonMethod(members, false);
  return (proxy, target) => {
    if (!target) return undefined;
    function mirror(key: string | symbol): void {
      const accessor = accessors.get(key);
      if (!accessor) return;
      if (!Object.prototype.propertyIsEnumerable.call(target, key)) {
        if (Object.getOwnPropertyDescriptor(proxy, key)?.get === accessor.get)
          Reflect.deleteProperty(proxy, key);
      } else if (holderOf(proxy, key) === prototype) {
        Reflect.defineProperty(proxy, key, { ...accessor, enumerable: true });
      }
    }
    Reflect.ownKeys(target).forEach(mirror);
    if (typeof target.toJSON === 'function' && !('toJSON' in proxy))
      define(proxy, 'toJSON', { value: toJSON, writable: true });
    if (!hasOptional && keys.every((key) => key in target)) return undefined;
    // The target may gain or lose a key by itself, and only an ES `Proxy` hears that its keys are being listed.
    return new Proxy(proxy, {
      // The engine looks for this trap at each read, and finds it sooner than it misses it.
      get: undefined!,
      ownKeys() {
        [...Reflect.ownKeys(target), ...keys].forEach(mirror);
        return Reflect.ownKeys(proxy);
      },
      getOwnPropertyDescriptor(_, key) {
        mirror(key);
        return Object.getOwnPropertyDescriptor(proxy, key);
      },
      // The interceptors hear of it as a write of `undefined`, which they may refuse or change.
      deleteProperty(_, key) {
        if (!accessors.has(key) || !(key in target)) return Reflect.deleteProperty(proxy, key);
        return Reflect.set(proxy, key, undefined) && (target[key] !== undefined || delete target[key]);
      },
    });
  };
}

/** The same for a type with an optional property. */
export const optionalData: Layer = (prototype, members) => ownData(prototype, members, true);
