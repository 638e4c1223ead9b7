import type { Copier } from './copiers.js';
import type { Child, Rebind } from './protocol.js';

/** What a plan may ask of the walk, about the object in hand. */
export interface Context {
  readonly child: Child;
  readonly rebind: Rebind;
  /** Runs a user's copier. */
  delegate(copier: Copier, original: object): any;
  refuse(problem: string): never;
}

/** How to copy the objects of one prototype. The two steps are apart so that depth costs no stack. */
export interface CopyPlan {
  create(original: any, context: Context): any;
  fill?(original: any, copy: any, child: Child): void;
}

export function nameOf(prototype: any): string {
  return (
    (Object.hasOwn(prototype, 'constructor') && prototype.constructor?.name) ||
    prototype[Symbol.toStringTag] ||
    'an unnamed class'
  );
}

export function withPrototype(object: object, prototype: object | null): any {
  return Object.getPrototypeOf(object) === prototype ? object : Object.setPrototypeOf(object, prototype);
}
