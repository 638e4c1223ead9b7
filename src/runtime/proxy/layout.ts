// Puts the members of a proxy on its prototype.
import { CHAIN, type Chain, chainOf, type Routes } from './chain.js';
import { callTarget, Invocation, ownResult } from './invocation.js';
import { detached, noTarget } from './error.js';
import {
  type Chooser,
  define,
  infoOf,
  longest,
  type MemberSpec,
  type Operation,
  operationsOf,
  type Owner,
} from './member.js';
import type { MemberInfo } from './types.js';

type Method = (this: any, ...args: unknown[]) => unknown;
/** Finds none for a method that was detached. */
export type ChainFinder = (proxy: any) => Chain | undefined;

export interface ProxyMemberSpec extends MemberSpec {
  /** Makes the method, with the interceptor `inline` woven into it. */
  readonly woven?: (key: symbol, own: typeof ownResult, operation: Operation) => Method;
  /** Makes the method for a proxy that has no interceptor for it. It is small enough for the engine to inline. */
  readonly direct?: (target: any, own: (result: unknown) => unknown) => Method;
  /** Present on a property that holds a group. */
  readonly group?: (owner: Owner, key: string, find: ChainFinder) => GroupProperty;
}

export interface GroupProperty {
  readonly descriptor: PropertyDescriptor;
  members(): readonly MemberInfo[];
}

/** Adds what a prototype needs besides its members. Gives a function that is shown each target. */
export type Backing = (prototype: object, specs: readonly MemberSpec[]) => (target: object) => void;

export interface Layout {
  /** Its own and those of its groups. */
  readonly members: () => readonly MemberInfo[];
  /** Makes an object with this prototype a proxy of `target`. */
  attach(proxy: object, target: any, routes: Routes): void;
}

const byCount: Chooser = (operations, args) => operations[args.length] ?? operations.at(-1)!;

/** For a member that no interceptor selects. */
function passOn(chain: Chain, operation: Operation, args: unknown[]): unknown {
  if (!operation.isAsync) return callTarget(chain, operation, args);
  return (async () => ownResult(chain, await callTarget(chain, operation, args)))();
}

const keptChain: ChainFinder = (proxy) => proxy?.[CHAIN];

function named(
  method: Method,
  { key, length }: MemberSpec,
  { argNames }: Pick<Operation, 'argNames'>,
): Method {
  define(method, 'name', { value: typeof key === 'string' ? key : `[${key.description}]` });
  define(method, 'length', { value: length ?? argNames.length });
  return method;
}

function methodOf(
  spec: ProxyMemberSpec,
  operations: readonly Operation[],
  at: number,
  find: ChainFinder,
): Method {
  const { signatures, choose = byCount } = spec;
  const only = operations.length === 1 ? operations[0] : undefined;
  // In CommonJS, an import is looked up at each use.
  const [chainKey, run] = [CHAIN, Invocation.run];
  const method: Method = function (...args) {
    const operation = only ?? choose(operations, args);
    const chain: Chain | undefined = this?.[chainKey] ?? find(this);
    if (chain === undefined) return detached(operation);
    if (signatures === undefined) return callTarget(chain, operation, args);
    const link = chain.links === undefined ? chain : chain.links[at];
    return link === undefined ? passOn(chain, operation, args) : run(link, operation, args);
  };
  return named(spec.woven?.(CHAIN, ownResult, only!) ?? method, spec, longest(operations));
}

/**
 * A function-typed property. What it reads as stays tied to the function that the target held then,
 * so that code which wraps the old value and assigns the wrapper does not call itself.
 */
function functionProperty(
  spec: MemberSpec,
  operations: readonly Operation[],
  at: number,
  find: ChainFinder,
): PropertyDescriptor {
  const reads = new WeakMap<object, [held: unknown, bound: Method]>();
  return {
    get(): unknown {
      const target = find(this)?.target;
      const held: unknown = target?.[spec.key];
      if (target && typeof held !== 'function') return held;
      let read = reads.get(this);
      if (!read || read[0] !== held) {
        const forward: Operation['forward'] = (self, args) => (held as Method).apply(self, args);
        const tied = operations.map((operation) => ({ ...operation, forward }));
        reads.set(this, (read = [held, methodOf(spec, tied, at, find).bind(this)]));
      }
      return read[1];
    },
    set(value: unknown): void {
      (find(this)?.target ?? noTarget(operations[0]!))[spec.key] = value;
    },
  };
}

/** With `findOwn`, each proxy is its own interceptor: nothing is attached, and it has every optional method. */
export function layOut(
  prototype: object,
  owner: Owner,
  specs: readonly ProxyMemberSpec[],
  backing?: Backing,
  findOwn?: ChainFinder,
): Layout {
  const find: ChainFinder = findOwn ?? keptChain;
  const showTarget = backing?.(prototype, specs);
  const optional: [string | symbol, PropertyDescriptor][] = [];
  const groups: GroupProperty[] = [];
  const infos = specs.map((spec, at) => {
    const { key, kind, group } = spec;
    if (group) {
      groups[at] = group(owner, key as string, find);
      define(prototype, key, groups[at].descriptor);
      return undefined;
    }
    const operations = operationsOf(owner, spec);
    const descriptor = spec.isProperty
      ? functionProperty(spec, operations, at, find)
      : kind
        ? { [kind]: methodOf(spec, operations, at, find) }
        : { value: methodOf(spec, operations, at, find), writable: true };
    if (spec.isOptional && !findOwn) optional.push([key, descriptor]);
    else define(prototype, key, descriptor);
    return spec.signatures && infoOf(operations);
  });
  let members: readonly MemberInfo[] | undefined;
  return {
    members: () =>
      (members ??= Object.freeze(infos.flatMap((info, at) => info ?? groups[at]?.members() ?? []))),
    attach(proxy: any, target, routes) {
      const chain = chainOf(proxy, target, routes, infos);
      define(proxy, CHAIN, { value: chain });
      if (target) showTarget?.(target);
      // A subclass may have a method of its own.
      const isOurs = (key: string | symbol): boolean => proxy[key] === (prototype as any)[key];
      const own = (result: unknown): unknown => ownResult(chain, result);
      for (const [at, link] of chain.links?.entries() ?? []) {
        const spec = specs[at]!;
        if (!link && spec.direct && typeof target?.[spec.key] === 'function' && isOurs(spec.key))
          define(proxy, spec.key, {
            value: named(spec.direct(target, own), spec, infos[at]!),
            writable: true,
          });
      }
      for (const [key, method] of optional)
        if (isOurs(key) && (!target || target[key])) define(proxy, key, method);
    },
  };
}
