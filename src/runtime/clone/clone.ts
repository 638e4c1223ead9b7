import { type Unknown, Walk } from './walk.js';

/** `subject` names the value in errors. */
export function cloneAs<V>(subject: string, value: V, unknown?: Unknown): V {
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
