import { type Builtin, builtinOf } from './builtins.js';
import { classPlan, type Marked } from './class-plan.js';
import { CLONE, type Copier, registry } from './copiers.js';
import { nameOf, type CopyPlan, withPrototype } from './plan.js';
import { copyProperties, planForLiterals } from './properties.js';
import { LAYERS, type Layer, REWRAP } from './protocol.js';

/** Listing an array's keys makes a string of each index, so only arrays with holes or extras pay for it. */
function arrayPlan(prototype: object): CopyPlan {
  return {
    create:
      prototype === Array.prototype
        ? (original) => Object.values(original)
        : (original) => withPrototype(Object.values(original), prototype),
    fill(original: unknown[], copy: unknown[], child) {
      const { length } = original;
      let index = 0;
      const hasExtras = copy.length !== length || Object.getOwnPropertySymbols(original).length > 0;
      if (!hasExtras && Object.isExtensible(original)) {
        for (; index < length && index in original; index++) {
          const element = copy[index];
          if (typeof element === 'object' || typeof element === 'function')
            copy[index] = child(element, index);
        }
        if (index === length) return;
      }
      copy.length = 0;
      copyProperties(original, copy, child);
    },
  };
}

const callOwnCopier: Copier = (value, cloneChild, remember) => value[CLONE](cloneChild, remember);

function copierPlan(copier: Copier): CopyPlan {
  return { create: (original, context) => context.delegate(copier, original) };
}

function builtinPlan(prototype: object | null, builtin: Builtin | undefined): CopyPlan {
  if (!builtin) return { create: () => Object.create(prototype), fill: copyProperties };
  return {
    create: (original, context) => withPrototype(builtin.create(original, context), prototype),
    fill(original, copy, child) {
      builtin.fill?.(original, copy, child);
      copyProperties(original, copy, child, builtin.keysOf?.(original, copy));
    },
  };
}

/** How to copy objects of `prototype`, or why that cannot be done. `copiesUnknown` lets unmarked subclasses pass. */
export function choosePlan(prototype: any, copiesUnknown?: boolean): CopyPlan | string {
  if (prototype && Object.hasOwn(prototype, REWRAP))
    return { create: (original, { child }) => original[REWRAP](child) };
  const chain: Marked[] = [];
  let root = prototype;
  let copier: Copier | undefined;
  let builtin: Builtin | false | undefined;
  while (root) {
    copier = Object.hasOwn(root, CLONE) ? callOwnCopier : registry.copiers.get(root);
    const layerKey = LAYERS.find((key) => Object.hasOwn(root, key));
    const layer: Layer | undefined = layerKey && root[layerKey]();
    if (copier || (builtin = layer ? undefined : builtinOf(root))) break;
    if (layer) chain.unshift({ prototype: root, layer });
    else if (builtin === false || chain.length > 0 || !copiesUnknown) {
      const name = nameOf(root);
      const subject = root === prototype ? name : `${nameOf(prototype)} extends ${name}, which`;
      return `${subject} ${builtin === false ? 'has no copy' : 'is not @clone_dyn'}.`;
    }
    root = layer?.base?.prototype ?? Object.getPrototypeOf(root);
  }
  const isPlain = !copier && (!root || !Object.getPrototypeOf(root));
  const base = copier ? copierPlan(copier) : builtin || undefined;
  if (chain.length > 0) return classPlan(prototype, chain, isPlain ? undefined : base, !!copier);
  if (copier && root === prototype) return base!;
  if (prototype === Object.prototype) return planForLiterals();
  if (Array.isArray(prototype)) return arrayPlan(prototype);
  return copier
    ? `${nameOf(prototype)} has no copier of its own.`
    : builtinPlan(prototype, isPlain ? undefined : base);
}

let plans: WeakMap<object, CopyPlan>;
/** The two commonest plans, which are found without hashing. */
let forLiterals: CopyPlan | string;
let forArrays: CopyPlan | string;
let revision: number | undefined;

/** How to copy `original`, or why that cannot be done. Plans are remembered until a copier is registered. */
export function knownPlan(original: any): CopyPlan | string {
  if (Object.hasOwn(original, CLONE) && original[CLONE]) return copierPlan(callOwnCopier);
  if (revision !== registry.revision) {
    [plans, revision] = [new WeakMap(), registry.revision];
    [forLiterals, forArrays] = [choosePlan(Object.prototype), choosePlan(Array.prototype)];
  }
  const prototype = Object.getPrototypeOf(original);
  if (prototype === Object.prototype) return forLiterals;
  if (prototype === Array.prototype) return forArrays;
  // A `WeakMap` takes no `null`, so the registry stands in for that prototype.
  const known = plans.get(prototype ?? registry);
  if (known) return known;
  const plan = choosePlan(prototype);
  if (typeof plan !== 'string') plans.set(prototype ?? registry, plan);
  return plan;
}
