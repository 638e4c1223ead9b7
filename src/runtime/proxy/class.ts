import type { TypeInfo } from '../type-info.js';
import type { Tags } from '../types.js';
import { isInterceptor, linkUp, routesOf } from './chain.js';
import type { AnyInterceptor } from './invocation.js';
import { type Backing, type ChainFinder, layOut, type ProxyMemberSpec } from './layout.js';
import { define, NO_TAGS } from './member.js';

type Constructor = new (...args: any[]) => object;

export interface ClassSpec {
  readonly tags?: Tags;
  readonly backing?: Backing;
  /** The one interceptor of every instance, whose constructor then takes only a target. */
  readonly inline?: AnyInterceptor;
}

/** A proxy that subclasses its interceptor is its own chain, and has no target. */
const ownChain: ChainFinder = (proxy) =>
  isInterceptor(proxy) ? linkUp(proxy, undefined, [proxy]) : undefined;

/** Builds the class that `dynamic_proxy` stands for: a subclass of `Base`, or one that takes a chain and a target. */
export function proxyClass(
  className: string,
  types: readonly TypeInfo[],
  specs: readonly ProxyMemberSpec[],
  Base?: Constructor,
  { tags = NO_TAGS, backing, inline }: ClassSpec = {},
): Constructor {
  const Class = Base
    ? class extends Base {}
    : class {
        constructor(first: unknown, second?: unknown) {
          layout.attach(this, inline ? first : second, routesOf(className, inline ?? first, layout.members));
        }
      };
  const owner = { className, types, path: Object.freeze([]) };
  const layout = layOut(Class.prototype, owner, specs, backing, Base && ownChain);
  define(Class, 'name', { value: className });
  if (Base) return Class;
  define(Class, 'tags', { value: Object.freeze(tags), writable: true });
  define(Class, 'members', {
    get: layout.members,
    // A subclass may have a static of this name.
    set(value: unknown): void {
      define(this, 'members', { value, writable: true, enumerable: true });
    },
  });
  return Class;
}
