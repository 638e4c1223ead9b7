import type { Tags } from '../types.js';
import { CHAIN, type Chain, isInterceptor, linkUp, routesOf } from './chain.js';
import { type Layer, layOut } from './layout.js';
import { type AnyInterceptor, define } from './operation.js';
import type { Table } from './table.js';

type Constructor = new (...args: any[]) => object;

interface ClassSpec {
  readonly tags?: Tags;
  readonly layers?: readonly Layer[];
  /** The one interceptor of every instance, whose constructor then takes only a target. */
  readonly inline?: AnyInterceptor;
}

/** Builds the class that `dynamic_proxy` stands for. `rows` are its members in `table`. */
export function proxyClass(
  className: string,
  table: Table,
  rows: readonly number[],
  { tags = {}, layers, inline }: ClassSpec,
): Constructor {
  class Class {
    constructor(first: unknown, second?: unknown) {
      const routes = routesOf(className, inline ?? first, layout.members);
      return layout.complete(this, inline ? first : second, routes);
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

/** The same for a subclass of an interceptor. Each instance is its own chain, and has no target. */
export function proxySubclass(
  className: string,
  table: Table,
  rows: readonly number[],
  Base: Constructor,
): Constructor {
  class Class extends Base {
    get [CHAIN](): Chain | undefined {
      const all = [this as AnyInterceptor];
      return isInterceptor(this) ? linkUp({ proxy: this, target: undefined }, all, { all }) : undefined;
    }
  }
  layOut(Class.prototype, { className, table, path: Object.freeze([]) }, rows);
  define(Class, 'name', { value: className });
  return Class;
}
