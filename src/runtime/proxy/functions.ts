// Functions that are values: a property that holds one, and a proxy that is one.
import type { Fn } from '../types.js';
import { CHAIN, type Chain, linkUp, routeOf } from './chain.js';
import { placeWrapper } from './held.js';
import { promiseResult } from './invocation.js';
import { enter, type Placer } from './layout.js';
import { define, type Link, longest, named } from './operation.js';
import type { Member } from './table.js';

const PROMISIFIED = /* @__PURE__ */ Symbol.for('nodejs.util.promisify.custom');

/** The first link of a call that meets the interceptors of `member`, and ends at `callee`. */
function linkTo({ proxy, target, routes }: Chain, { info }: Member, callee: Fn, self: unknown): Link {
  return linkUp({ proxy, target, callee, self }, routeOf(routes, info));
}

/**
 * Gives `wrapper` what `original` has under keys that its type does not show. `util.promisify` goes by those, and
 * the function that it finds there is intercepted as the member too.
 */
function copyUndeclared(wrapper: Fn, original: any, proxy: any, member: Member): Fn {
  for (const key of Reflect.ownKeys(original ?? {})) {
    if (key in wrapper || (typeof key === 'string' && !key.startsWith('__'))) continue;
    const value = original[key];
    function promisified(...args: unknown[]): unknown {
      const chain: Chain = proxy[CHAIN];
      const operation = { ...longest(member.operations), ...promiseResult, allowsUndefined: true };
      return enter(linkTo(chain, member, value, chain.target), operation, args);
    }
    define(wrapper, key, { value: key === PROMISIFIED ? promisified : value, writable: true });
  }
  return wrapper;
}

/**
 * A function-typed property. What it reads as stays tied to the function that the target held then,
 * so that code which wraps the old value and assigns the wrapper does not call itself.
 */
export const functionProperty: Placer = (slot) => {
  const { member } = slot;
  const isFunction = (held: unknown): boolean => typeof held === 'function';
  placeWrapper(slot, isFunction, (chain, held) => {
    const link = linkTo(chain, member, held, chain.target);
    const wrapper = named((...args) => enter(link, member.choose(args), args), member.key, member.length);
    return copyUndeclared(wrapper, held, chain.proxy, member);
  });
};

/** The member `()`. A function takes the place of each instance, with its prototype and under that a function's. */
export const ownCall: Placer = ({ prototype, owner, member }) => ({
  attach(instance, target) {
    let base = prototype;
    while (Object.getPrototypeOf(base) !== Object.prototype) base = Object.getPrototypeOf(base);
    if (base !== Function.prototype) Object.setPrototypeOf(base, Function.prototype);
    // Unlike a `function`, a method cannot be constructed and has no `prototype`.
    const proxy: any = Object.values({
      call(this: unknown, ...args: unknown[]): unknown {
        return enter(linkTo(proxy[CHAIN], member, target, this), member.choose(args), args);
      },
    })[0];
    named(
      proxy,
      typeof target?.name === 'string' ? target.name : owner.className,
      target?.length ?? member.length,
    );
    for (const key of ['name', 'length']) if (Object.hasOwn(prototype, key)) delete proxy[key];
    return copyUndeclared(
      Object.setPrototypeOf(proxy, Object.getPrototypeOf(instance)),
      target,
      proxy,
      member,
    );
  },
});
