import { missingMember, type RequiredMembers } from '../required-members.js';
import { cloneAs } from './clone.js';
import { CloneError } from './error.js';

/** The function that `clone_dyn<T>()` gives. */
export function clonerV1(type: string, required?: RequiredMembers): <V>(value: V) => V {
  return (value) => {
    const copy = cloneAs(type, value);
    const missing = required && missingMember(required, Object(copy));
    if (missing === undefined) return copy;
    const message = `The copy lacks \`${missing}\`, which ${type} requires. Check the original, and its copier.`;
    throw new CloneError('MissingMember', message, []);
  };
}
