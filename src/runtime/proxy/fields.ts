// The functions that each instance of a class under `@intercept` holds itself.
import { invalidArgument } from '../errors.js';
import type { Fn } from '../types.js';
import { type Routed, wrapHeld } from './wrapper.js';

/** Gives the member that a function under this key is to one decorator, if it is any. */
type Finder = (key: string | symbol, value: Fn) => Routed | undefined;

/** What the decorators of one class know. */
interface Holdings {
  /** Innermost first. */
  readonly finders: Finder[];
  /** The members that no prototype has. */
  readonly keys: (string | symbol)[];
  /** For each instance, the keys under which it has had a wrapper. */
  readonly wrapped: WeakMap<object, Set<string | symbol>>;
}

/** A site stands for a class in the source, which may be evaluated many times, each with a prototype of its own. */
const sites = /* @__PURE__ */ new WeakMap<object, WeakMap<object, Holdings>>();

export function addHoldings(site: object, holder: object, find: Finder, keys: (string | symbol)[]): void {
  const byHolder = sites.get(site) ?? new WeakMap<object, Holdings>();
  const holdings = byHolder.get(holder) ?? { finders: [], keys: [], wrapped: new WeakMap() };
  sites.set(site, byHolder.set(holder, holdings));
  holdings.finders.push(find);
  holdings.keys.push(...keys);
}

function holdingsOf(self: object | null, site: object): Holdings | undefined {
  return self ? (sites.get(site)!.get(self) ?? holdingsOf(Object.getPrototypeOf(self), site)) : undefined;
}

/** Gives what `self` is to hold under `key` in place of `value`. */
export function interceptField(self: object, site: object, key: string | symbol, value: any): unknown {
  const holdings = typeof value === 'function' && holdingsOf(self, site);
  if (!holdings) return value;
  holdings.wrapped.set(self, (holdings.wrapped.get(self) ?? new Set()).add(key));
  return holdings.finders
    .flatMap((find) => find(key, value) ?? [])
    .reduce((inner: Fn, routed) => wrapHeld(inner, routed, self), value);
}

/** Stands for `this` where the class's code assigns what may be a function. */
export function intercepting(self: any, site: object): object {
  return new Proxy(
    {},
    {
      get: (_, key) => self[key],
      set: (_, key, value) => Reflect.set(self, key, interceptField(self, site, key, value)),
    },
  );
}

/** `Object.assign(this, …)`. */
export function assignIntercepted(self: object, site: object, ...sources: unknown[]): object {
  Object.assign(intercepting(self, site), ...sources);
  return self;
}

/**
 * Wraps the functions that other code, such as a base's constructor, has put on `self`. What has taken the place of a
 * wrapper is left alone: libraries that bind or observe an object call the function that they found.
 */
export function interceptHeld(self: object, site: object): void {
  const holdings = holdingsOf(self, site);
  for (const key of holdings?.keys ?? []) {
    if (holdings!.wrapped.get(self)?.has(key)) continue;
    const held: unknown = Object.getOwnPropertyDescriptor(self, key)?.value;
    const value = interceptField(self, site, key, held);
    if (value !== held && !Reflect.defineProperty(self, key, { value }))
      invalidArgument(
        `@intercept cannot wrap ${self.constructor.name}.${String(key)}, which is frozen. Assign it in the class first, or mark it /** @skip */.`,
      );
  }
}
