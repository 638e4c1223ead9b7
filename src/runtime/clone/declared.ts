// What the generated code of `clone_dyn<T>({ declared: true })` calls.
import { isCollectionPrototype, isPlain } from '../objects.js';
import { isLabelled } from './closures.js';
import { type PlacedClosure, refuseStrayClosures } from './declared-closures.js';
import { cannotClone, type Place, trailTo } from './error.js';
import { cloneAt } from './walk.js';

/** Generated functions call each other, so depth costs stack. */
export const MAX_DECLARED_DEPTH = 1000;
const REMEDY = 'Leave out the option `declared`, which is for trees.';

type Key = Place['key'];

/** An object that is being copied. The outermost step stands for the type. */
interface Step extends Place {
  readonly parent: Step | undefined;
  readonly value: unknown;
  /** The function that copies it. An object may hold itself as a narrower type, which is no cycle. */
  readonly copy: unknown;
  readonly depth: number;
}

function isRepeat({ parent, value, copy }: Step): boolean {
  return !!parent && trailTo(parent).some((step) => step.value === value && step.copy === copy);
}

function checkStep(step: Step): void {
  if (step.depth <= MAX_DECLARED_DEPTH && !isRepeat(step)) return;
  const trail = trailTo(step);
  const closing = trail.find(isRepeat);
  throw closing
    ? cannotClone('Cycle', closing, `it leads back to a value around it. ${REMEDY}`)
    : cannotClone('NotCloneable', trail[0]!, `it nests over ${MAX_DECLARED_DEPTH} deep. ${REMEDY}`);
}

/** It looks for a cycle at depths 8, 16, 32 and so on. That is cheap, and stops one after a few rounds of copying. */
export function declaredStep(parent: Step, key: Key, value: object, copy: unknown): Step {
  const depth = parent.depth + 1;
  const step = { parent, key, value, copy, depth };
  if (depth >= 8 && ((depth & (depth - 1)) === 0 || depth > MAX_DECLARED_DEPTH)) checkStep(step);
  return step;
}

/** The labelled closures that the copy under way has met. */
let closures: PlacedClosure[] | undefined;

/** The copy of what the type does not describe: an instance of a class, a function, or an `unknown` part. */
export function clonePart<V>(value: V, parent: Step, key?: Key): V {
  if (typeof value === 'function' && isLabelled(value)) (closures ??= []).push([value, { parent, key }]);
  return typeof value === 'object' && value !== null ? cloneAt({ parent, key }, value) : value;
}

/** The same for an instance that stands for a type with `@shared` fields, which its class need not know of. */
export function clonePartSharing<V extends object>(
  keys: readonly (keyof V)[],
  value: V,
  parent: Step,
  key?: Key,
): V {
  const copy = clonePart(value, parent, key);
  const copied = keys.find((name) => copy[name] !== value[name] && !Reflect.set(copy, name, value[name]));
  if (copied !== undefined) {
    const problem = 'it is @shared in the type, but its class has copied it. Mark it there too.';
    throw cannotClone('NotCloneable', { parent: { parent, key }, key: String(copied) }, problem);
  }
  return copy;
}

/** The copy of a `Date`. One of a subclass, or of another realm, takes the general way. */
export function cloneDate(value: Date, parent: Step, key?: Key): Date {
  return value?.constructor === Date ? new Date(value.getTime()) : clonePart(value, parent, key);
}

/** Whether it is an instance of that built-in, of any realm or of a polyfill, and not of a subclass. */
export function isPlainBuiltIn(value: object, name: 'Object' | 'Array' | 'Map' | 'Set'): boolean {
  if (name === 'Object') return isPlain(value);
  const prototype: unknown = Object.getPrototypeOf(value);
  return name === 'Array'
    ? Array.isArray(value) && Array.isArray(prototype)
    : isCollectionPrototype(prototype, name);
}

export function declaredCloner<V>(type: string, copy: (value: V, outer: Step) => V): (value: V) => V {
  const outermost = { parent: undefined, key: type, value: undefined, copy: undefined, depth: 0 };
  return (value) => {
    // A getter or a copier may make a declared copy of its own.
    const outer = closures;
    closures = undefined;
    try {
      const result = copy(value, outermost);
      if (closures) refuseStrayClosures(closures, value, result);
      return result;
    } finally {
      closures = outer;
    }
  };
}
