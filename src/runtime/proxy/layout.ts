// Puts the members of a proxy on its prototype. Plain methods and accessors are placed here. Any other kind of member
// brings its own code, so that a program carries only what its types need.
import type { Fn } from '../types.js';
import { CHAIN, type Chain, chainOf, linkUp, PASS_ON, type Routes } from './chain.js';
import { detached } from './error.js';
import { callTarget, ownResult } from './invocation.js';
import { define, named, type Operation } from './operation.js';
import { type Member, memberAt, type Owner } from './table.js';
import type { MemberInfo } from './types.js';

/** Finds none for a method that was detached. */
export type ChainFinder = (proxy: any) => Chain | undefined;

/** Completes one proxy. */
export type Attach = (proxy: any, target: any) => void;

/** A member on one prototype. */
export interface Slot {
  readonly prototype: any;
  readonly owner: Owner;
  readonly member: ProxyMember;
  /** Its position among the members, by which a chain has its first link. */
  readonly at: number;
  readonly find: ChainFinder;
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
  /** Makes an object with this prototype a proxy of `target`. */
  attach(proxy: any, target: any, routes: Routes): void;
}

export const keptChain: ChainFinder = (proxy) => proxy?.[CHAIN];

/** Sends a call through the interceptors that its member has. */
export function dispatch(chain: Chain, { member, at }: Slot, operation: Operation, args: unknown[]): unknown {
  const link = member.info && (chain.links === undefined ? chain : chain.links[at]);
  if (link !== undefined) return operation.run(link, operation, args);
  return operation.isAsync
    ? operation.run(linkUp(chain.proxy, chain.target, PASS_ON)!, operation, args)
    : callTarget(chain, operation, args);
}

export function methodOf(slot: Slot, operations = slot.member.operations): Fn {
  const { find, member } = slot;
  const { choose, code, info } = member;
  const only = choose ? undefined : operations[0];
  // The usual call needs nothing that is looked up again, as an import is in CommonJS.
  const chainKey = CHAIN;
  const run = info && only?.run;
  function method(this: any, ...args: unknown[]): unknown {
    const chain: Chain | undefined = this?.[chainKey] ?? find(this);
    if (run !== undefined && chain !== undefined && chain.links === undefined) return run(chain, only!, args);
    const operation = only ?? choose!(operations, args);
    return chain === undefined ? detached(operation) : dispatch(chain, slot, operation, args);
  }
  return named(code.woven?.(CHAIN, ownResult, only!) ?? method, member.key, member.length);
}

export const placeMethod: Placer = (slot) => {
  const { key, kind } = slot.member;
  const method = methodOf(slot);
  define(slot.prototype, key, kind === 'method' ? { value: method, writable: true } : { [kind]: method });
};

export function layOut(
  prototype: any,
  owner: Owner,
  rows: readonly number[],
  layers: readonly Layer[] = [],
  find = keptChain,
): Layout {
  const members: ProxyMember[] = rows.map((row) => memberAt(owner, row));
  const infos = members.map(({ info }) => info);
  const placed = members.map((member, at) =>
    (member.code.place ?? placeMethod)({ prototype, owner, member, at, find }),
  );
  const steps = [
    ...placed.flatMap((one) => one?.attach ?? []),
    ...layers.map((layer) => layer(prototype, members)),
  ];
  let listed: readonly MemberInfo[] | undefined;
  return {
    members: () =>
      (listed ??= Object.freeze(infos.flatMap((info, at) => info ?? placed[at]?.members?.() ?? []))),
    attach(proxy, target, routes) {
      const chain = chainOf(proxy, target, routes, infos);
      define(proxy, CHAIN, { value: chain });
      const own = (result: unknown): unknown => ownResult(chain, result);
      chain.links?.forEach((link, at) => {
        const { key, length, code } = members[at]!;
        // A subclass of the proxy's class may have a method of its own.
        if (!link && code.direct && typeof target?.[key] === 'function' && proxy[key] === prototype[key])
          define(proxy, key, { value: named(code.direct(target, own, key), key, length), writable: true });
      });
      for (const step of steps) step(proxy, target);
    },
  };
}
