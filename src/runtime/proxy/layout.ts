// Puts the members of a proxy on its prototype. Plain methods and accessors are placed here. Any other kind of member
// brings its own code, so that a program carries only what its types need.
import type { Fn } from '../types.js';
import { CHAIN, type Chain, linkUp, PASS_ON, routeOf, type Routes } from './chain.js';
import { detached } from './error.js';
import { callTarget, ownResult } from './invocation.js';
import { define, type Link, named, type Operation } from './operation.js';
import { type Member, memberAt, type Owner } from './table.js';
import type { MemberInfo } from './types.js';

/** Completes one proxy. It may give another object to take its place. */
export type Attach = (proxy: any, target: any) => object | void;

/** A member on one prototype. */
export interface Slot {
  readonly prototype: any;
  readonly owner: Owner;
  readonly member: ProxyMember;
  /** Its position among the members, by which a chain has its first link. */
  readonly at: number;
}

/** Puts a member in place. It may give work to do for each proxy, and the members of a group. */
export type Placer = (slot: Slot) => { attach?: Attach; members?(): readonly MemberInfo[] } | void;

export type ProxyMember = Member<{
  readonly place?: Placer;
  /** Makes the method, with the interceptor `inline` woven into it. */
  readonly woven?: (key: symbol, own: typeof ownResult, operation: Operation) => Fn;
  /** Makes the method for a proxy that has no interceptor for it. It is small enough for the engine to inline. */
  readonly direct?: (target: any, own: (result: unknown) => unknown, key: string | symbol) => Fn;
}>;

/** Adds what a prototype needs besides its members, once they are in place. */
export type Layer = (prototype: object, members: readonly ProxyMember[]) => Attach;

export interface Layout {
  /** Its own and those of its groups. */
  readonly members: () => readonly MemberInfo[];
  /** Gives a proxy of `target`, made from an object with this prototype. */
  complete(instance: object, target: any, routes: Routes): object;
}

/** Starts a call at its first link. With no interceptor, it needs no invocation unless it must give a promise. */
export function enter(link: Link, operation: Operation, args: unknown[]): unknown {
  return (link.interceptor === PASS_ON && !operation.isAsync ? callTarget : operation.run)(
    link,
    operation,
    args,
  );
}

export function methodOf({ member, at }: Slot): Fn {
  const { choose, code, info } = member;
  const first = member.operations[0]!;
  // The usual call needs nothing that is looked up again, as an import is in CommonJS.
  const chainKey = CHAIN;
  const run = info && !code.chooser ? first.run : undefined;
  function method(this: any, ...args: unknown[]): unknown {
    const chain: Chain | undefined = this?.[chainKey];
    if (run !== undefined && chain !== undefined && chain.links === undefined) return run(chain, first, args);
    if (chain === undefined) return detached(choose(args));
    return (info ? enter : callTarget)(chain.links?.[at] ?? chain, choose(args), args);
  }
  return named(code.woven?.(CHAIN, ownResult, first) ?? method, member.key, member.length);
}

const placeMethod: Placer = (slot) => {
  const { key, kind } = slot.member;
  const method = methodOf(slot);
  define(slot.prototype, key, kind === 'method' ? { value: method, writable: true } : { [kind]: method });
};

export function layOut(
  prototype: any,
  owner: Owner,
  rows: readonly number[],
  layers: readonly Layer[] = [],
): Layout {
  const members: ProxyMember[] = rows.map((row) => memberAt(owner, row));
  const placed = members.map((member, at) =>
    (member.code.place ?? placeMethod)({ prototype, owner, member, at }),
  );
  const steps = [
    ...placed.flatMap((one) => one?.attach ?? []),
    ...layers.map((layer) => layer(prototype, members)),
  ];
  let listed: readonly MemberInfo[] | undefined;
  return {
    members: () =>
      (listed ??= Object.freeze(members.flatMap(({ info }, at) => info ?? placed[at]?.members?.() ?? []))),
    complete(instance, target, routes) {
      const proxy = steps.reduce((made, step) => step(made, target) ?? made, instance);
      const ends = { proxy, target };
      const links = routes.byMember && members.map(({ info }) => linkUp(ends, routeOf(routes, info)));
      define(proxy, CHAIN, { value: linkUp(ends, routes.all, routes, links) });
      const own = (result: unknown): unknown => ownResult(ends, result);
      links?.forEach(({ interceptor }, at) => {
        const { key, length, code } = members[at]!;
        const isLeftOut = interceptor === PASS_ON && code.direct && typeof target?.[key] === 'function';
        // A subclass of the proxy's class may have a method of its own.
        if (isLeftOut && Object.getPrototypeOf(proxy)[key] === prototype[key])
          define(proxy, key, { value: named(code.direct(target, own, key), key, length), writable: true });
      });
      return proxy;
    },
  };
}
