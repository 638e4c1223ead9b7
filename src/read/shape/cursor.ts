import type { Type } from 'typescript/sync';
import type { Location } from '../../model/problem.js';
import type { Shape } from '../../model/shape.js';
import type { TypeCursor } from '../context.js';
import type { Place } from '../written/index.js';

/** A cursor that can also honour tags and custom codecs. Any other will do in its place, and ignores them. */
export interface ShapeCursor extends TypeCursor {
  part(type: Type, step?: string, location?: Location, place?: Place): Shape;
  /** The shapes of a union's members. */
  members?(types: readonly Type[]): Shape[];
  readonly unknownKeys?: 'keep' | 'refuse' | undefined;
  /** The types that have a custom codec. */
  readonly served?: readonly Type[];
  /** The shape of an index signature's keys, if they are constrained. */
  keysOf?(type: Type): Shape | undefined;
}
