// Shapes with tags on them. Each is a copy of its type's shape, which can be made only once the walk has filled that.
import { applyTags, keyOfTags, type TagContext } from '../../model/constraints.js';
import { NEVER, partsOf, type Shape } from '../../model/shape.js';
import type { Spelling } from './spelling.js';

export class TaggedShapes {
  readonly #waiting = new Map<Shape, { readonly plain: Shape; readonly spelling: Spelling }>();

  /** The shape that `plain` will be with these tags. Until `fill`, it has only its identity. */
  add(plain: Shape, spelling: Spelling): Shape {
    if (spelling.tags.length === 0) return plain;
    const shape = { identity: plain.identity + keyOfTags(spelling.tags) } as Shape;
    this.#waiting.set(shape, { plain, spelling });
    return shape;
  }

  fill(context: TagContext): void {
    const settle = (shape: Shape): void => {
      const entry = this.#waiting.get(shape);
      this.#waiting.delete(shape);
      if (entry) {
        const {
          plain,
          spelling: { tags, description },
        } = entry;
        settle(plain);
        const tagged = applyTags(plain, tags, { ...context, faultIn });
        const notes = { ...tagged.notes, ...(description && { description }) };
        Object.assign(shape, tagged, { identity: shape.identity, notes });
      } else if (shape.kind === 'union' || shape.kind === 'optional' || shape.kind === 'custom') {
        partsOf(shape).forEach(settle);
      }
    };
    // A default is held to the constraints inside its type too.
    const faultIn: TagContext['faultIn'] = (value, shape) => {
      const reached = new Set(typeof value === 'object' && value ? [shape] : []);
      for (const one of reached) {
        settle(one);
        for (const part of partsOf(one)) reached.add(part);
      }
      return context.faultIn(value, shape);
    };
    for (const shape of this.#waiting.keys()) settle(shape);
  }

  /** After a failed walk there is nothing to put tags on. */
  abandon(): void {
    for (const shape of this.#waiting.keys()) Object.assign(shape, NEVER);
    this.#waiting.clear();
  }
}
