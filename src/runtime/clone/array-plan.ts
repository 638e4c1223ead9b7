import { type Plan, withPrototype } from './plan.js';
import { copyProperties } from './properties.js';

/** Listing an array's keys makes a string of each index, so only arrays with holes or extras pay for it. */
export function arrayPlan(prototype: object): Plan {
  return {
    create: (original) => withPrototype(Object.values(original), prototype),
    fill(original: unknown[], copy: unknown[], child) {
      const { length } = original;
      let index = 0;
      if (copy.length === length && Object.isExtensible(original)) {
        for (; index < length && index in original; index++) copy[index] = child(original[index], index);
        if (index === length) return;
      }
      copy.length = 0;
      copyProperties(original, copy, child);
    },
  };
}
