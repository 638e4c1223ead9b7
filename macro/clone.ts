import { type Options, unexpanded } from './unexpanded.js';

/** As a class decorator: lets `clone` copy instances with their `#private` state, and runs no constructor body. */
export function clone_dyn(cls: Function, context?: { readonly kind: 'class' }): void;
/** The cloner for an interface: `clone`, with a check that the copy still implements `T`. */
export function clone_dyn<T>(options?: Options): <V extends T>(value: V) => V;
export function clone_dyn(): never {
  return unexpanded('clone_dyn');
}
