import type { Type } from 'typescript/sync';
import type { Location } from '../model/problem.js';
import type { Shape } from '../model/shape.js';
import type { CheckedType } from './checked.js';

/** One type in a walk through data. A `step` extends the path that messages show. */
export interface Place extends CheckedType {
  /** The type's text, for a message. */
  quote(): string;
  /** The shape of a type inside this one. Only its identity may be read yet. */
  part(type: Type, step?: string, location?: Location): Shape;
  refuse(reason: string, location?: Location): never;
}
