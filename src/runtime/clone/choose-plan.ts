import { arrayPlan } from './array-plan.js';
import { type Builtin, builtinOf } from './builtins.js';
import { classPlan, type Marked } from './class-plan.js';
import { CLONE, type Copier, registry } from './copiers.js';
import { nameOf, type Plan, withPrototype } from './plan.js';
import { copyProperties } from './properties.js';
import { LAYER, type Layer, REWRAP } from './protocol.js';

const { hasOwn, getPrototypeOf } = Object;

const callOwnCopier: Copier = (value, cloneChild, remember) => value[CLONE](cloneChild, remember);

function copierPlan(copier: Copier): Plan {
  return { create: (original, context) => context.delegate(copier, original) };
}

export const OWN_COPIER: Plan = /* @__PURE__ */ copierPlan(callOwnCopier);

function builtinPlan(prototype: object | null, builtin: Builtin | undefined): Plan {
  if (!builtin) return { create: () => Object.create(prototype), fill: copyProperties };
  return {
    create: (original, context) => withPrototype(builtin.create(original, context), prototype),
    fill(original, copy, child) {
      builtin.fill?.(original, copy, child);
      if (!builtin.isView) copyProperties(original, copy, child);
    },
  };
}

/** How to copy objects of `prototype`, or why that cannot be done. `copiesUnknown` lets unmarked subclasses pass. */
export function choosePlan(prototype: any, copiesUnknown?: boolean): Plan | string {
  if (prototype && hasOwn(prototype, REWRAP))
    return { create: (original, { child }) => original[REWRAP](child) };
  const chain: Marked[] = [];
  let root = prototype;
  let copier: Copier | undefined;
  let builtin: Builtin | false | undefined;
  while (root) {
    copier = hasOwn(root, CLONE) ? callOwnCopier : registry.copiers.get(root);
    const layer: Layer | undefined = hasOwn(root, LAYER) ? root[LAYER]() : undefined;
    if (copier || (builtin = layer ? undefined : builtinOf(root))) break;
    if (layer) chain.unshift({ prototype: root, layer });
    else if (builtin === false || chain.length > 0 || !copiesUnknown) {
      const name = nameOf(root);
      const subject = root === prototype ? name : `${nameOf(prototype)} extends ${name}, which`;
      return `${subject} ${builtin === false ? 'has no copy' : 'is not @clone_dyn'}.`;
    }
    root = layer?.base?.prototype ?? getPrototypeOf(root);
  }
  const isPlain = !copier && (!root || !getPrototypeOf(root));
  const base = copier ? copierPlan(copier) : builtin || undefined;
  if (chain.length > 0) return classPlan(prototype, chain, isPlain ? undefined : base, !!copier);
  if (copier && root === prototype) return base!;
  if (root === Object.prototype && root === prototype) return { create: () => ({}), fill: copyProperties };
  if (Array.isArray(prototype)) return arrayPlan(prototype);
  return copier
    ? `${nameOf(prototype)} has no copier of its own.`
    : builtinPlan(prototype, isPlain ? undefined : base);
}
