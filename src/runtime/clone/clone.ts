import { missingMember, type RequiredMembers } from '../objects.js';
import { checkOptions, oneOf } from '../options.js';
import { CloneError } from './error.js';
import { cloneAt, type Unknown } from './walk.js';

/**
 * A deep copy that keeps classes, cycles and shared references. An instance of a class that is not `@clone_dyn`
 * and has no copier is an error, unless `unknown` says to copy its properties or to share it.
 */
export function clone<V>(value: V, options?: { unknown?: Unknown }): V {
  // `list.map(clone)` passes an index.
  if (options !== undefined && typeof options !== 'number')
    checkOptions('clone', options, { unknown: oneOf('copy', 'share') });
  return cloneAt({ parent: undefined, key: 'the value' }, value, options?.unknown);
}

/** The function that `clone_dyn<T>()` gives. */
export function cloner(type: string, required?: RequiredMembers): <V>(value: V) => V {
  return (value) => {
    const copy = cloneAt({ parent: undefined, key: type }, value);
    const missing = required && missingMember(required, Object(copy));
    if (missing === undefined) return copy;
    const message = `The copy lacks \`${missing}\`, which ${type} requires. Check the original, and its copier.`;
    throw new CloneError('MissingMember', message, []);
  };
}
