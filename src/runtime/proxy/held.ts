// Properties that read as a wrapper of what the target holds: a group of methods, or a function.
import { isObject } from '../objects.js';
import { CHAIN, type Chain } from './chain.js';
import { noTarget } from './error.js';
import { type Layer, type Layout, layOut, type Placer, type Slot } from './layout.js';
import { define } from './operation.js';

/** The wrapper is made when it is first read, and kept while the target holds the same value, or the wrapper itself. */
export function placeWrapper(
  { prototype, member }: Slot,
  canWrap: (held: unknown) => boolean,
  wrap: (chain: Chain, held: any) => object,
): void {
  const reads = new WeakMap<object, [held: unknown, wrapper: object]>();
  define(prototype, member.key, {
    get(this: { [CHAIN]?: Chain }): unknown {
      const chain = this[CHAIN];
      const held: unknown = chain?.target?.[member.key];
      if (!chain || (chain.target && !canWrap(held))) return held;
      if (!reads.get(this)?.includes(held)) reads.set(this, [held, wrap(chain, held)]);
      return reads.get(this)![1];
    },
    set(this: { [CHAIN]?: Chain }, value: unknown): void {
      (this[CHAIN]?.target ?? noTarget(member))[member.key] = value;
    },
  });
}

/** A property that `nested` proxies in turn. Nothing of it is made, and the target is not read, until it is used. */
export function proxyGroup(rows: readonly number[], layers?: readonly Layer[]): Placer {
  return (slot) => {
    const { owner, member } = slot;
    const path = Object.freeze([...owner.path, member.key as string]);
    class Group {}
    define(Group, 'name', { value: [owner.className, ...path].join('.') });
    let layout: Layout | undefined;
    const laidOut = (): Layout => (layout ??= layOut(Group.prototype, { ...owner, path }, rows, layers));
    placeWrapper(slot, isObject, ({ routes }, held) => laidOut().complete(new Group(), held, routes));
    return { members: () => laidOut().members() };
  };
}
