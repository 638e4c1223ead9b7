import { type Options, unexpanded } from './unexpanded.js';

/** As a class decorator: lets `clone` copy instances with their `#private` state, and runs no constructor body. */
export function clone_dyn(cls: Function, context?: { readonly kind: 'class' }): void;
/**
 * Copies what `T` declares, by code that is written for it. It is for trees of data: undeclared keys and shared
 * references are not kept, and a cycle is a `CloneError`.
 */
export function clone_dyn<T>(options: Options & { declared: true }): (value: T) => T;
/** The cloner for an interface: `clone`, with a check that the copy still implements `T`. */
export function clone_dyn<T>(options?: Options): <V extends T>(value: V) => V;
export function clone_dyn(): never {
  return unexpanded('clone_dyn');
}
