// Shapes with tags on them. Each is a copy of its type's shape, which can be made only once the walk has filled that.
import { applyTags, keyOfTags, type TagContext } from '../../model/constraints.js';
import type { Problem } from '../../model/problem.js';
import { partsOf, type Shape } from '../../model/shape.js';
import type { ValueTag } from '../../model/value-tags.js';

interface Said {
  readonly tags: readonly ValueTag[];
  readonly description?: string | undefined;
}

export class TaggedShapes {
  readonly #waiting = new Map<Shape, { readonly plain: Shape; readonly said: Said }>();

  /** The shape that `plain` will be with these tags. Until `fill`, it has only its identity. */
  add(plain: Shape, said: Said): Shape {
    if (said.tags.length === 0) return plain;
    const shape = { identity: plain.identity + keyOfTags(said.tags) } as Shape;
    this.#waiting.set(shape, { plain, said });
    return shape;
  }

  /** Gives the faults in the tags. */
  fill(decodes: TagContext['faultIn']): Problem[] {
    const errors: Problem[] = [];
    const settle = (shape: Shape): void => {
      const entry = this.#waiting.get(shape);
      this.#waiting.delete(shape);
      if (entry) {
        const { plain, said } = entry;
        const { tags, description } = said;
        settle(plain);
        const tagged = applyTags(plain, tags, { errors, faultIn });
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
      return decodes(value, shape);
    };
    for (const shape of this.#waiting.keys()) settle(shape);
    return errors;
  }
}
