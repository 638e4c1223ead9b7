// What the generated code of `clone_dyn<T>({ declared: true })` calls.
import { isCollectionPrototype } from '../objects.js';
import type { Path } from '../types.js';
import { cloneAs } from './clone.js';
import { cannotClone, type CloneError } from './error.js';
import type { Origin } from './walk.js';

/** Generated functions call each other, so depth costs stack. */
export const MAX_DECLARED_DEPTH = 1000;

/** The error for a value that has a cycle at this path, or else is too deep. */
function notATree(subject: string, cycle: Path | undefined): CloneError {
  const remedy = 'Leave out the option `declared`, which is for trees.';
  return cycle
    ? cannotClone('Cycle', subject, cycle, `it leads back to a value around it. ${remedy}`)
    : cannotClone('NotCloneable', subject, [], `it nests over ${MAX_DECLARED_DEPTH} deep. ${remedy}`);
}

type Key = string | number | undefined;
type Copy<V = never> = (value: V, outer: Step, key?: Key) => V;

/** An object that is being copied, with the way back to the root. The outermost step stands for the type. */
interface Step {
  readonly outer: Step | undefined;
  readonly key: Key;
  readonly value: unknown;
  /** An object may hold itself as a narrower type. Only the same function meeting it again is a cycle. */
  readonly copy: Copy | undefined;
  readonly depth: number;
}

/** From the outermost step to `last`. */
function trailTo(last: Step): Step[] {
  const trail = [];
  for (let step: Step | undefined = last; step; step = step.outer) trail.push(step);
  return trail.reverse();
}

function originOf(last: Step, key?: Key): Origin {
  const trail = trailTo(last);
  const keys = [...trail.map((step) => step.key), key];
  return { subject: trail[0]!.value as string, path: keys.filter((one) => one !== undefined) };
}

function isRepeat({ outer, value, copy }: Step): boolean {
  for (let step = outer; step; step = step.outer) if (step.value === value && step.copy === copy) return true;
  return false;
}

function checkStep(step: Step): void {
  if (step.depth <= MAX_DECLARED_DEPTH && !isRepeat(step)) return;
  const closing = trailTo(step).find(isRepeat);
  const { subject, path } = originOf(closing ?? step);
  throw notATree(subject, closing && path);
}

/** It looks for a cycle at depths 8, 16, 32 and so on. That is cheap, and stops one after a few rounds of copying. */
export function declaredStep(outer: Step, key: Key, value: object, copy: Copy): Step {
  const depth = outer.depth + 1;
  const step = { outer, key, value, copy, depth };
  if (depth >= 8 && ((depth & (depth - 1)) === 0 || depth > MAX_DECLARED_DEPTH)) checkStep(step);
  return step;
}

/** The copy of what the type does not describe: an instance of a class, or an `unknown` part. */
export function clonePart<V>(value: V, outer: Step, key?: Key): V {
  if (typeof value !== 'object' || value === null) return value;
  return cloneAs(() => originOf(outer, key), value);
}

/** The copy of a `Date`. One of a subclass, or of another realm, takes the general way. */
export function cloneDate(value: Date, outer: Step, key?: Key): Date {
  return value?.constructor === Date ? new Date(value.getTime()) : clonePart(value, outer, key);
}

/** Whether it is an array of any realm, and not of a subclass. */
export function isPlainArray(value: unknown): boolean {
  return Array.isArray(value) && Array.isArray(Object.getPrototypeOf(value));
}

/** The same for a `Map` or a `Set`, which may also be a polyfill's. */
export function isPlainCollection(value: object, name: 'Map' | 'Set'): boolean {
  return isCollectionPrototype(Object.getPrototypeOf(value), name);
}

export function declaredCloner<V>(type: string, copy: (value: V, outer: Step) => V): (value: V) => V {
  const outermost = { outer: undefined, key: undefined, value: type, copy: undefined, depth: 0 };
  return (value) => copy(value, outermost);
}
