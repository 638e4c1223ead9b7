import { type Plan, withPrototype } from './plan.js';
import { copyProperties } from './properties.js';

/** Listing an array's keys makes a string of each index, so only arrays with holes or extras pay for it. */
export function arrayPlan(prototype: object): Plan {
  return {
    create:
      prototype === Array.prototype
        ? (original) => Object.values(original)
        : (original) => withPrototype(Object.values(original), prototype),
    fill(original: unknown[], copy: unknown[], child) {
      const { length } = original;
      let index = 0;
      const hasExtras = copy.length !== length || Object.getOwnPropertySymbols(original).length > 0;
      if (!hasExtras && Object.isExtensible(original)) {
        for (; index < length && index in original; index++) copy[index] = child(copy[index], index);
        if (index === length) return;
      }
      copy.length = 0;
      copyProperties(original, copy, child);
    },
  };
}
