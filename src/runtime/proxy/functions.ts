// Functions that are values: a property that holds one, and a proxy that is one.
import type { Fn } from '../types.js';
import { noTarget } from './error.js';
import { Invocation } from './invocation.js';
import { dispatch, keptChain, methodOf, type Placer, type Slot } from './layout.js';
import { define, longest, type Operation } from './operation.js';

const PROMISIFIED = /* @__PURE__ */ Symbol.for('nodejs.util.promisify.custom');
const CALL = /* @__PURE__ */ Symbol('call');

/**
 * Gives `wrapper` what `original` has under keys that its type does not show. `util.promisify` goes by those, and
 * the function that it finds there is intercepted as the member too.
 */
function copyUndeclared(wrapper: Fn, original: any, proxy: object, slot: Slot): void {
  for (const key of Reflect.ownKeys(original)) {
    if (key in wrapper || (typeof key === 'string' && !key.startsWith('__'))) continue;
    const value: unknown = original[key];
    const promisified = (...args: unknown[]): unknown => {
      const operation: Operation = {
        ...longest(slot.member.operations),
        isAsync: true,
        isAwaited: true,
        allowsThenable: true,
        allowsUndefined: true,
        run: Invocation.run,
        forward: (target, given) => Reflect.apply(value as Fn, target, given),
      };
      return dispatch(slot.find(proxy)!, slot, operation, args);
    };
    define(wrapper, key, { value: key === PROMISIFIED ? promisified : value, writable: true });
  }
}

/**
 * A function-typed property. What it reads as stays tied to the function that the target held then,
 * so that code which wraps the old value and assigns the wrapper does not call itself.
 */
export const functionProperty: Placer = (slot) => {
  const { member, find } = slot;
  const { key } = member;
  const reads = new WeakMap<object, [held: unknown, bound: Fn]>();
  define(slot.prototype, key, {
    get(): unknown {
      const target = find(this)?.target;
      const held: unknown = target?.[key];
      if (target && typeof held !== 'function') return held;
      let read = reads.get(this);
      if (!read || read[0] !== held) {
        const forward: Operation['forward'] = (self, args) => (held as Fn).apply(self, args);
        const tied = member.operations.map((operation) => ({ ...operation, forward }));
        reads.set(this, (read = [held, methodOf(slot, tied).bind(this)]));
        if (held) copyUndeclared(read[1], held, this, slot);
      }
      return read[1];
    },
    set(value: unknown): void {
      (find(this)?.target ?? noTarget(member))[key] = value;
    },
  });
};

/** The member `()`, which is the call of the proxy itself. */
export const ownCall: Placer = (slot) => {
  const { operations, choose, length } = slot.member;
  define(slot.prototype, CALL, {
    value(proxy: object, self: unknown, args: unknown[]): unknown {
      const operation = choose?.(operations, args) ?? operations[0]!;
      const forward: Operation['forward'] = (target, given) => Reflect.apply(target, self, given);
      return dispatch(
        keptChain(proxy)!,
        slot,
        self === undefined ? operation : { ...operation, forward },
        args,
      );
    },
  });
  return {
    attach(proxy, target) {
      const identity = { name: target?.name ?? slot.owner.className, length: target?.length ?? length };
      for (const [key, value] of Object.entries(identity)) {
        if (Object.hasOwn(slot.prototype, key)) delete proxy[key];
        else define(proxy, key, { value });
      }
      if (target) copyUndeclared(proxy, target, proxy, slot);
    },
  };
};

/** A function with the prototype of `instance`, and under that the methods that every function has. */
export function asFunction(instance: object): object {
  let base = instance;
  while (Object.getPrototypeOf(base) !== Object.prototype) base = Object.getPrototypeOf(base);
  if (base !== Function.prototype) Object.setPrototypeOf(base, Function.prototype);
  // Unlike a `function`, a method cannot be constructed and has no `prototype`.
  const proxy: any = Object.values({
    call(this: unknown, ...args: unknown[]): unknown {
      return proxy[CALL](proxy, this, args);
    },
  })[0];
  return Object.setPrototypeOf(proxy, Object.getPrototypeOf(instance));
}
