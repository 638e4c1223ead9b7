// For declared copies that were compiled without a trail. Their errors have only the path that a search can find.
import { isObject } from '../objects.js';
import type { Path } from '../types.js';
import { cloneAs } from './clone.js';
import { notATree } from './declared.js';

/** Thrown through the generated functions, which keep no path. */
const TOO_DEEP = Symbol('too deep');

export function declaredTooDeepV1(): never {
  throw TOO_DEEP;
}

export function clonePartV1<V>(value: V): V {
  return typeof value === 'object' && value !== null ? cloneAs('a part of the value', value) : value;
}

function partsOf(value: object): Iterator<[unknown, unknown]> {
  if (value instanceof Map) return [...value].flat().entries();
  return value instanceof Set || Array.isArray(value) ? [...value].entries() : Object.entries(value).values();
}

/** The path to the first value that leads back to one around it. */
function findCycle(root: object): Path | undefined {
  const open = new Set([root]);
  const finished = new Set<object>();
  const stack = [{ value: root, key: '' as string | number, parts: partsOf(root) }];
  for (let top; (top = stack.at(-1));) {
    const { done, value: entry } = top.parts.next();
    if (done) {
      open.delete(top.value);
      finished.add(stack.pop()!.value);
      continue;
    }
    const [key, value] = entry as [string | number, unknown];
    if (!isObject(value) || finished.has(value) || ArrayBuffer.isView(value)) continue;
    if (open.has(value)) return [...stack.slice(1).map((step) => step.key), key];
    open.add(value);
    stack.push({ value, key, parts: partsOf(value) });
  }
  return undefined;
}

export function declaredClonerV1<V>(type: string, copy: (value: V, depth: number) => V): (value: V) => V {
  return (value) => {
    try {
      return copy(value, 0);
    } catch (error) {
      throw error === TOO_DEEP ? notATree(type, findCycle(value as object)) : error;
    }
  };
}

export function cloneDateV1(value: Date): Date {
  return value?.constructor === Date ? new Date(value.getTime()) : clonePartV1(value);
}
