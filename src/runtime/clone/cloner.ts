import { cloneAs } from './clone.js';
import { CloneError } from './error.js';

/** The function that `clone_dyn<T>()` gives. */
export function clonerV1(
  type: string,
  missingMember?: (value: unknown) => string | undefined,
): <V>(value: V) => V {
  return (value) => {
    const copy = cloneAs(type, value);
    const missing = missingMember?.(Object(copy));
    if (missing === undefined) return copy;
    const message = `The copy lacks \`${missing}\`, which ${type} requires. Check the original, and its copier.`;
    throw new CloneError('MissingMember', message, []);
  };
}
