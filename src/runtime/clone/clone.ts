import { missingMember, type RequiredMembers } from '../objects.js';
import { CloneError } from './error.js';
import { type Subject, type Unknown, Walk } from './walk.js';

export function cloneAs<V>(subject: Subject, value: V, unknown?: Unknown): V {
  const walk = new Walk(unknown, subject);
  const copy = walk.finished(value);
  return walk.lateOwners ? new Walk(unknown, subject).finished(value, walk.lateOwners) : copy;
}

/**
 * A deep copy that keeps classes, cycles and shared references. An instance of a class that is not `@clone_dyn`
 * and has no copier is an error, unless `unknown` says to copy its properties or to share it.
 */
export function clone<V>(value: V, options?: { unknown?: Unknown }): V {
  return cloneAs('the value', value, options?.unknown);
}

/** The function that `clone_dyn<T>()` gives. */
export function cloner(type: string, required?: RequiredMembers): <V>(value: V) => V {
  return (value) => {
    const copy = cloneAs(type, value);
    const missing = required && missingMember(required, Object(copy));
    if (missing === undefined) return copy;
    const message = `The copy lacks \`${missing}\`, which ${type} requires. Check the original, and its copier.`;
    throw new CloneError('MissingMember', message, []);
  };
}
