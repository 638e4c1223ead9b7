import type { Tags } from '../types.js';
import { isInterceptor, linkUp, routesOf } from './chain.js';
import { type ChainFinder, type Layer, layOut } from './layout.js';
import { type AnyInterceptor, define } from './operation.js';
import type { Table } from './table.js';

type Constructor = new (...args: any[]) => object;

export interface ClassSpec {
  readonly tags?: Tags;
  readonly layers?: readonly Layer[];
  /** The one interceptor of every instance, whose constructor then takes only a target. */
  readonly inline?: AnyInterceptor;
  /** For a type that can be called: gives the function that stands in for a new instance. */
  readonly instantiate?: (instance: object) => object;
}

/** Builds the class that `dynamic_proxy` stands for. `rows` are its members in `table`. */
export function proxyClass(
  className: string,
  table: Table,
  rows: readonly number[],
  { tags = {}, layers, inline, instantiate }: ClassSpec,
): Constructor {
  class Class {
    constructor(first: unknown, second?: unknown) {
      const proxy = instantiate?.(this) ?? this;
      layout.attach(proxy, inline ? first : second, routesOf(className, inline ?? first, layout.members));
      return proxy;
    }
  }
  const layout = layOut(Class.prototype, { className, table, path: Object.freeze([]) }, rows, layers);
  define(Class, 'name', { value: className });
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

const ownChain: ChainFinder = (proxy) =>
  isInterceptor(proxy) ? linkUp(proxy, undefined, [proxy]) : undefined;

/** The same for a subclass of an interceptor. Each instance is its own chain, and has no target. */
export function proxySubclass(
  className: string,
  table: Table,
  rows: readonly number[],
  Base: Constructor,
): Constructor {
  class Class extends Base {}
  layOut(Class.prototype, { className, table, path: Object.freeze([]) }, rows, [], ownChain);
  define(Class, 'name', { value: className });
  return Class;
}
