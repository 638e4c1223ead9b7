import { type Context, nameOf, type CopyPlan, withPrototype } from './plan.js';
import { copyProperty, ownKeys } from './properties.js';
import type { Child, Layer } from './protocol.js';

/** A class of the chain that is `@clone_dyn`. */
export interface Marked {
  readonly prototype: any;
  readonly layer: Layer;
}

const NONE: readonly boolean[] = [];
const share: Child = (value) => value;

/** The arguments for a blank's constructor. Any pattern can destructure one, since each of its parts is itself. */
function blankArguments(length: number): unknown[] {
  const anything: object = new Proxy(
    {},
    { get: (_, key) => (key === Symbol.iterator ? () => args.values() : anything) },
  );
  const args: unknown[] = Array(length).fill(anything);
  return args;
}

function startsWith(keys: readonly PropertyKey[], first: readonly PropertyKey[]): boolean {
  for (let index = 0; index < first.length; index++) if (keys[index] !== first[index]) return false;
  return true;
}

/** Gives `object` the #private fields of a class, by constructing that class on a base which returns `object`. */
function constructOn(object: object, lowest: any, construct: () => object): boolean {
  const base = Object.getPrototypeOf(lowest);
  try {
    return (
      Reflect.setPrototypeOf(lowest, function () {
        return object;
      }) && construct() === object
    );
  } finally {
    Reflect.setPrototypeOf(lowest, base);
  }
}

/**
 * Copies instances of a chain of `@clone_dyn` classes, given base first. Where the chain stands on a built-in or
 * on a class with a copier, `base` makes the object, and its `fill` copies what is not a property.
 */
export function classPlan(
  prototype: object,
  chain: readonly Marked[],
  base: CopyPlan | undefined,
  baseOwnsKeys: boolean,
): CopyPlan {
  const layers = chain.map(({ layer }) => layer);
  const top = chain.at(-1)!.prototype;
  const Class = top.constructor;
  const args = blankArguments(Math.max(...layers.map((layer) => layer.patterns ?? 0)));
  const shared = new Set(layers.flatMap((layer) => layer.shared ?? []));
  const declared = new Set<PropertyKey>(layers.flatMap((layer) => layer.fields ?? []));
  /** The properties that the base's copier has dealt with. */
  const settled = new WeakMap<object, Set<PropertyKey>>();
  /** Loose lowering turns #private fields into properties, which the layers copy. */
  let lowered: Set<PropertyKey>;
  // Learnt from the first blank copy, because compilers differ in which declared fields exist.
  let blankKeys: readonly PropertyKey[] | undefined;
  let chosen: readonly (readonly boolean[])[];
  let isChosen: readonly boolean[];
  let firstLeft: number;

  // Loops that run for each object count their index, which measures faster than `for…of`.
  function setBlank(list?: unknown[], original?: object): void {
    for (let index = 0; index < layers.length; index++) layers[index]!.blank(list, original);
  }

  function construct(original: object): object {
    setBlank(args, original);
    try {
      return args.length > 0 ? new Class(...args) : new Class();
    } finally {
      setBlank();
    }
  }

  function createOnBase(original: object, context: Context): object {
    const copy = base!.create(original, context);
    if (baseOwnsKeys) settled.set(copy, new Set(ownKeys(copy).filter((key) => !declared.has(key))));
    const isFresh = Object.getPrototypeOf(copy) !== prototype && Object.isExtensible(copy);
    if (
      !isFresh ||
      !constructOn(withPrototype(copy, prototype), chain[0]!.prototype.constructor, () => construct(original))
    )
      context.refuse(`${nameOf(prototype)} cannot be built on a copy of its base.`);
    return copy;
  }

  return {
    create(original, context) {
      const copy = base ? createOnBase(original, context) : construct(original);
      if (top !== prototype) withPrototype(copy, prototype);
      for (let index = 0; index < layers.length; index++)
        layers[index]!.rebind?.(original, copy, context.child, context.rebind);
      if (!blankKeys) {
        const keys = (blankKeys = ownKeys(copy));
        const choose = (key: PropertyKey): boolean =>
          !base && declared.has(key) && !shared.has(key) && keys.includes(key as string);
        lowered = new Set(keys.filter((key) => /^__private_\d+_/.test(String(key))));
        chosen = layers.map((layer) => layer.fields?.map(choose) ?? NONE);
        isChosen = [...keys.map(choose), false];
        firstLeft = isChosen.indexOf(false);
      }
      return copy;
    },

    fill(original, copy, child) {
      const keys = ownKeys(original);
      const kept = base && settled.get(copy);
      const isAsDeclared = !base && startsWith(keys, blankKeys!);
      // A field was deleted, or the order differs.
      if (!isAsDeclared)
        for (const key of base ? ownKeys(copy) : blankKeys!)
          if (!kept?.has(key)) Reflect.deleteProperty(copy, key);
      const isExtensible = Object.isExtensible(original);
      const isPlain = isAsDeclared && isExtensible && Object.keys(original).length === keys.length;
      base?.fill?.(original, copy, child);
      for (let index = isPlain ? firstLeft : 0; index < keys.length; index++) {
        const key = keys[index]!;
        if (!(isPlain && isChosen[index]) && !kept?.has(key) && !lowered.has(key))
          copyProperty(original, copy, key, shared.has(key) ? share : child);
      }
      for (let index = 0; index < layers.length; index++)
        layers[index]!.fill?.(original, copy, child, isPlain ? chosen[index]! : NONE);
      if (!isExtensible) Object.preventExtensions(copy);
    },
  };
}
