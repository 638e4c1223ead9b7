// A function cannot be copied, so a copy shares it. That is wrong if the function uses an object which was copied.
// Generated code therefore labels closures with what they use, and `clone` replaces or refuses them.
import { isPlain } from '../objects.js';
import type { Place } from './error.js';

/** On a closure: a function that lists the values which it uses. */
const CAPTURES = Symbol.for('dynkit.clone.captures.v1');
/** On the result of `bind`: the function that was bound, and the arguments of `bind`. */
const BOUND = Symbol.for('dynkit.clone.bound.v1');

function labelled<V>(value: V, key: symbol, label: unknown): V {
  if (typeof value === 'function') Reflect.defineProperty(value, key, { value: label });
  return value;
}

/** A `Proxy`, such as an RPC client, may answer to any key that is merely read. */
function labelOf(closure: object, key: symbol): any {
  return Object.getOwnPropertyDescriptor(closure, key)?.value;
}

export function isLabelled(closure: object): boolean {
  return Object.hasOwn(closure, CAPTURES) || Object.hasOwn(closure, BOUND);
}

/** Labels a closure. Any other value is returned as it is. */
export function withCaptures<V>(value: V, captures: () => unknown[]): V {
  return labelled(value, CAPTURES, captures);
}

/** `target.bind(...args)`, labelled so that a copy can be bound anew. A socket, say, has a `bind` of its own. */
export function bindForCopies(target: any, ...args: unknown[]): unknown {
  const bound = target.bind(...args);
  return typeof target === 'function' ? labelled(bound, BOUND, [target, ...args]) : bound;
}

/** Whether it hides a method behind a bound function of the same name, as a library such as auto-bind leaves it. */
function isBoundMethod(closure: any, holder: any, key: PropertyKey | undefined): boolean {
  return (
    typeof key === 'string' &&
    closure.name === `bound ${key}` &&
    !isPlain(holder) &&
    Object.hasOwn(holder, key) &&
    key in Object.getPrototypeOf(holder)
  );
}

/** What becomes of the functions that one walk meets. */
export class Closures {
  readonly #copies = new Map<unknown, unknown>();
  /** What the copy has in common with the original, through a function, each with a place of that function. */
  readonly #shared = new Map<unknown, Place>();
  readonly #objectCopy: (original: object) => object | undefined;

  constructor(objectCopy: (original: object) => object | undefined) {
    this.#objectCopy = objectCopy;
  }

  /** Records that the copy has `theirs` where the original has `ours`. */
  pair(ours: unknown, theirs: unknown): void {
    if (ours !== theirs && typeof ours === 'function') this.#copies.set(ours, theirs);
  }

  /** The function that the copy gets in the place of `closure`, which `holder` has. */
  copyOf(closure: any, place: Place, holder?: object): unknown {
    if (this.#copies.has(closure)) return this.#copies.get(closure);
    const parts: unknown[] | undefined = labelOf(closure, BOUND);
    const copies = parts?.map((part) => {
      const copy = typeof part === 'function' ? this.copyOf(part, place) : this.#copySoFar(part);
      if (copy === part) this.#shared.set(part, place);
      return copy;
    });
    if (copies?.some((copy, index) => !Object.is(copy, parts![index]))) {
      const rebound = bindForCopies(copies[0], ...copies.slice(1));
      this.#copies.set(closure, rebound);
      return rebound;
    }
    const usesHolder = !parts && holder && isBoundMethod(closure, holder, place.key);
    this.#shared.set(usesHolder ? holder : closure, place);
    return closure;
  }

  /** After the walk: the place of a shared function that uses something which was copied. */
  findStray(): Place | undefined {
    // The map grows as it is read, since a closure may use another.
    for (const [value, place] of this.#shared as Map<any, Place>) {
      if (!Object.is(this.#copySoFar(value), value)) return place;
      const used = typeof value === 'function' && (labelOf(value, BOUND) ?? labelOf(value, CAPTURES)?.());
      for (const one of used || []) if (!this.#shared.has(one)) this.#shared.set(one, place);
    }
    return undefined;
  }

  #copySoFar(value: any): unknown {
    return this.#copies.get(value) ?? this.#objectCopy(value) ?? value;
  }
}
