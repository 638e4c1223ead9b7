import { isCollectionPrototype } from '../objects.js';
import type { Fn } from '../types.js';
import { type Context, nameOf } from './plan.js';
import type { Child } from './protocol.js';

/** How to copy what a built-in object holds besides its properties. */
export interface Builtin {
  create(original: any, context: Context): object;
  /** Subclasses may override the methods that read and write the contents, so it calls the built-in ones. */
  fill?(original: any, copy: any, child: Child): void;
  /** Its elements are own properties, and `create` has copied them. */
  readonly isView?: boolean;
}

const globals: any = globalThis;

const buffer: Builtin = {
  create(original) {
    const copy = new globals[original[Symbol.toStringTag]](
      original.byteLength,
      (original.resizable ?? original.growable) ? original : undefined,
    );
    new Uint8Array(copy).set(new Uint8Array(original));
    return copy;
  },
};

/** The built-in `forEach` cannot see through a `Proxy`. A reactive store's collection brings one that can. */
function forEachOf(collection: any, { has, forEach }: any): Fn {
  try {
    has.call(collection);
    return forEach;
  } catch {
    return collection.forEach;
  }
}

function mapOf(Class: any): Builtin {
  return {
    create: () => new Class(),
    fill(original, copy, child) {
      const { set } = Class.prototype;
      let index = 0;
      forEachOf(original, Class.prototype).call(original, (value: unknown, key: any) => {
        const step = typeof key === 'string' || typeof key === 'number' ? key : index;
        set.call(copy, child(key, index++), child(value, step));
      });
    },
  };
}

function setOf(Class: any): Builtin {
  return {
    create: () => new Class(),
    fill(original, copy, child) {
      const { add } = Class.prototype;
      let index = 0;
      forEachOf(original, Class.prototype).call(original, (value: unknown) =>
        add.call(copy, child(value, index++)),
      );
    },
  };
}

const BUILTINS: Record<string, Builtin> = {
  Object: { create: () => ({}) },
  Array: { create: () => [] },
  Date: { create: (original) => new Date(original) },
  RegExp: { create: (original) => new RegExp(original) },
  URL: { create: (original) => new URL(original.href) },
  ArrayBuffer: buffer,
  SharedArrayBuffer: buffer,
  // A small `Buffer` is a view on a pool that also holds unrelated bytes, so only its own are copied.
  Buffer: { create: (original) => new Uint8Array(original), isView: true },
  // In some engines `stack` is an accessor, which reads from the error itself.
  Error: { create: ({ stack }) => Object.assign(new Error(), { stack }) },
  Map: /* @__PURE__ */ mapOf(Map),
  Set: /* @__PURE__ */ setOf(Set),
};

/** A polyfill's `Map` or `Set`, which core-js puts in the built-in's place without changing any global. */
function polyfillOf(prototype: any): Builtin | undefined {
  if (isCollectionPrototype(prototype, 'Map')) return mapOf(prototype.constructor);
  return isCollectionPrototype(prototype, 'Set') ? setOf(prototype.constructor) : undefined;
}

function isNativeFunction(value: unknown): boolean {
  return typeof value === 'function' && /\[native code]\s*}$/.test(Function.prototype.toString.call(value));
}

/**
 * For the prototype of a built-in class of any realm: how to copy it, or `false` if nothing can.
 * It goes by name, since a `toStringTag` can lie and `instanceof` stops at a realm's border.
 */
export function builtinOf(prototype: any): Builtin | false | undefined {
  const { constructor } = prototype;
  // Iterators and generators have no class.
  if (!Object.hasOwn(prototype, 'constructor') || typeof constructor !== 'function')
    return isNativeFunction(prototype.next) ? false : undefined;
  // Node writes these two in JavaScript, and fake timers replace `Date`.
  const name = isNativeFunction(constructor)
    ? nameOf(prototype)
    : ['URL', 'Buffer', 'Date'].find((one) => globals[one]?.prototype === prototype);
  if (!name) return polyfillOf(prototype);
  const known = BUILTINS[name.replace(/.+Error$/, 'Error')];
  if (known) return known;
  if (name !== 'DataView' && !prototype.BYTES_PER_ELEMENT) return false;
  return {
    create: (view, { child }) =>
      new globals[name](child(view.buffer), view.byteOffset, view.byteLength / (view.BYTES_PER_ELEMENT ?? 1)),
    isView: name !== 'DataView',
  };
}
