import type { Class } from '../types.js';
import { CloneError } from './error.js';

/** The key of a class's own copier: `[CLONE](cloneChild, remember)` returns the copy. */
export const CLONE: unique symbol = Symbol.for('dynkit.clone.v1');

/** Copies a part of the value being cloned, keeping cycles and shared references. */
export type CloneChild = <V>(value: V) => V;

export type Copier<C = any> = (value: C, cloneChild: CloneChild, remember: (copy: C) => void) => C;

/** Every copy of dynkit has the same one. `revision` tells them when what they worked out from it is stale. */
function sharedRegistry(): { revision: number; readonly copiers: WeakMap<object, Copier> } {
  return ((globalThis as any)[Symbol.for('dynkit.clone.copiers.v1')] ??= {
    revision: 0,
    copiers: new WeakMap(),
  });
}

export const registry = /* @__PURE__ */ sharedRegistry();

/**
 * Tells `clone` how to copy instances of someone else's class.
 * The copier calls `remember(copy)` before it clones children that may point back at the value.
 */
export function registerClone<C>(cls: Class<C>, copier: Copier<C>): void {
  if (!cls?.prototype || typeof copier !== 'function')
    throw new CloneError('NotCloneable', 'registerClone takes a class and a function.', []);
  registry.copiers.set(cls.prototype, copier);
  registry.revision++;
}
