import { isCollectionPrototype } from '../objects.js';
import { type Context, nameOf } from './plan.js';
import type { Child } from './protocol.js';

/** How to copy what a built-in object holds besides its properties. */
export interface Builtin {
  create(original: any, context: Context): object;
  /** Subclasses may override the methods that read and write the contents, so it calls the built-in ones. */
  fill?(original: any, copy: any, child: Child): void;
  /** The keys of the properties that `create` has left to copy, if that is not all of them. */
  keysOf?(original: any, copy: any): (string | symbol)[];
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

/**
 * The added properties of a typed array. Listing them makes a string of each index too, which is slow. So where there
 * is Node's deep comparison, which skips the indexes, that first tells whether the bare copy lacks anything.
 */
function keysBesideElements(original: Uint8Array, copy: Uint8Array): (string | symbol)[] {
  const isComplete = globals.process?.getBuiltinModule?.('util')?.isDeepStrictEqual?.(original, copy);
  const names = isComplete ? [] : Object.keys(original).slice(copy.length);
  return [...names, ...Object.getOwnPropertySymbols(original)];
}

/** For a `Map` or a `Set`. */
function collectionOf(Class: any): Builtin {
  const { has, forEach, set, add } = Class.prototype;
  return {
    create: () => new Class(),
    fill(original, copy, child) {
      let each = forEach;
      try {
        has.call(original);
      } catch {
        // The built-in `forEach` cannot see through a `Proxy`. A reactive store's collection brings one that can.
        each = original.forEach;
      }
      let index = 0;
      each.call(original, (value: unknown, key: any) => {
        const step = typeof key === 'string' || typeof key === 'number' ? key : index;
        if (add) add.call(copy, child(value, index++));
        else set.call(copy, child(key, index++), child(value, step));
      });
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
  Buffer: { create: (original) => new Uint8Array(original), keysOf: keysBesideElements },
  // In some engines `stack` is an accessor, which reads from the error itself.
  Error: { create: ({ stack }) => Object.assign(new Error(), { stack }) },
  Map: /* @__PURE__ */ collectionOf(Map),
  Set: /* @__PURE__ */ collectionOf(Set),
};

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
  // core-js puts its `Map` or `Set` in the built-in's place without changing any global.
  const isPolyfill = isCollectionPrototype(prototype, 'Map') || isCollectionPrototype(prototype, 'Set');
  if (!name) return isPolyfill ? collectionOf(constructor) : undefined;
  const known = BUILTINS[name.replace(/.+Error$/, 'Error')];
  if (known) return known;
  if (name !== 'DataView' && !prototype.BYTES_PER_ELEMENT) return false;
  return {
    create: (view, { child }) =>
      new globals[name](child(view.buffer), view.byteOffset, view.byteLength / (view.BYTES_PER_ELEMENT ?? 1)),
    keysOf: name === 'DataView' ? undefined : keysBesideElements,
  };
}
