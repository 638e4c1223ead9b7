import type { Doc } from './doc-comment.js';
import type { Asyncness } from './service.js';
import type { Shape } from './shape.js';

export interface Param {
  readonly name: string;
  /** For a rest parameter, that of the whole list. */
  readonly shape: Shape;
  readonly isRest: boolean;
  /** Whether the declaration lets a call leave it out. */
  readonly optional: boolean;
}

export interface Overload {
  readonly params: readonly Param[];
  /** For an async method, what it resolves to. */
  readonly result: Shape;
  readonly asyncness: Asyncness;
}

/** A method that JSON can call. */
export interface Method {
  readonly name: string;
  readonly selfType: 'static' | 'ref' | 'mut' | 'value';
  readonly doc: Doc;
  readonly overloads: readonly Overload[];
}

/** Whether a call must give it. JSON leaves `undefined` out, so a parameter that declares it need not be given. */
export function mustBeGiven({ shape, isRest, optional }: Param): boolean {
  return !isRest && !optional && !['optional', 'undefined', 'void'].includes(shape.kind);
}

export function alwaysAsync({ asyncness }: Overload): boolean {
  return asyncness === 'promise' || asyncness === 'thenable';
}

/** The names that any overload takes. */
export function paramNamesOf({ overloads }: Method): string[] {
  return [...new Set(overloads.flatMap(({ params }) => params.map(({ name }) => name)))];
}
