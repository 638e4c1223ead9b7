// What an object has besides the members that its type shows. None of it is intercepted.
import { invalidArgument } from '../errors.js';
import { keysOf } from '../objects.js';
import { CHAIN, type Chain } from './chain.js';
import { ownResult } from './invocation.js';
import { jsonMethod } from './json.js';
import type { Layer } from './layout.js';
import { define } from './operation.js';

const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

export interface BackingSpec {
  /** The `private` and `protected` members. */
  readonly hidden?: readonly string[];
  /** Whether the type has members under symbols that its package does not export. */
  readonly hasHiddenSymbols?: boolean;
  /** Present, even as `undefined`, if the option was given. */
  readonly instanceOf?: unknown;
}

type Proxy = { readonly [CHAIN]?: Chain };

/** Whether it is a method shows only at run time: a declaration file gives private members no type. */
function forwarded(key: string | symbol): PropertyDescriptor {
  function method(this: Proxy, ...args: unknown[]): unknown {
    const chain = this[CHAIN]!;
    return ownResult(chain, chain.target[key](...args));
  }
  return {
    get(this: Proxy): unknown {
      const target = this[CHAIN]?.target;
      const value: unknown = target?.[key];
      return typeof value === 'function' && !Object.hasOwn(target, key) ? method : value;
    },
    set(this: Proxy, value: unknown): void {
      const target = this[CHAIN]?.target;
      if (target) target[key] = value;
      else define(this, key, { value, writable: true, enumerable: true });
    },
  };
}

function inspect(this: Proxy): unknown {
  return this[CHAIN]?.target ?? this;
}

function prototypeOf(Class: any): object {
  if (typeof Class === 'function' && Class.prototype) return Class.prototype;
  invalidArgument(
    `The option instanceOf takes a class, but got ${typeof Class}. Import it as a value, before this use.`,
  );
}

/**
 * Puts a layer under a proxy's prototype. With `instanceOf`, the class's prototype lies under that, and all that
 * the type leaves out is forwarded too: the class's code would otherwise run on the proxy, which has no state.
 */
export function backing(spec: BackingSpec): Layer {
  return (prototype, members) => {
    const isInstance = 'instanceOf' in spec;
    const base = isInstance ? prototypeOf(spec.instanceOf) : Object.prototype;
    const layer: object = Object.create(base);
    Object.setPrototypeOf(prototype, layer);
    const taken = new Set<PropertyKey>(['constructor', CHAIN, ...members.map(({ key }) => key)]);
    const add = (key: string | symbol, descriptor?: PropertyDescriptor): void => {
      if (!taken.has(key)) define(layer, key, descriptor ?? forwarded(key));
      taken.add(key);
    };
    if (isInstance) {
      add('toJSON', { value: jsonMethod(members, true), writable: true });
      add(INSPECT, { value: inspect, writable: true });
      if (Object.getPrototypeOf(base)) for (const key of keysOf(base)) add(key);
    }
    for (const key of spec.hidden ?? []) add(key);
    // The keys of one target are put on its own proxy, and go when that does.
    return (proxy, target) => {
      if (!target) return;
      const symbols = spec.hasHiddenSymbols ? keysOf(target).filter((key) => typeof key === 'symbol') : [];
      for (const key of [...(isInstance ? Reflect.ownKeys(target) : []), ...symbols])
        if (!taken.has(key) && !(key in proxy)) define(proxy, key, forwarded(key));
    };
  };
}
