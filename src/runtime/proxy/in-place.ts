// What `@intercept` runs as a class is defined: it replaces the functions on its prototype.
import { invalidArgument } from '../errors.js';
import type { Fn, Tags } from '../types.js';
import { routeOf, routesOf } from './chain.js';
import { addHoldings } from './fields.js';
import { define } from './operation.js';
import { requireReach } from './reach.js';
import { type Described, type Member, memberAt, type Table } from './table.js';
import { isWrapper, notYetOn, type Routed, wrap } from './wrapper.js';

/** Members are given by their rows in the table. */
interface InPlaceSpec {
  /** The methods and accessors in the class's body. */
  readonly own: readonly number[];
  /** The other functions of its type. Each is inherited from a prototype, or held by each instance. */
  readonly others: readonly number[];
  /** Stands for the class in the code that wraps what its instances hold. */
  readonly site?: object;
  /** The member for a function that the type does not describe, and the names that it describes as something else. */
  readonly undeclared?: readonly [row: number, leftAlone: readonly string[]];
  /** The members with tags that a decorator on the class does not reach, such as accessors and statics. */
  readonly leftOut?: readonly (readonly [name: string, tags: Tags])[];
  /** Whether the decorator stands on one member, and not on the class. */
  readonly isAimed?: boolean;
}

function wrapOwn(holder: object, routed: Routed): void {
  const { className, key, kind } = routed.member;
  const slot = kind === 'method' ? 'value' : kind;
  const original: unknown = Object.getOwnPropertyDescriptor(holder, key)?.[slot];
  if (typeof original !== 'function')
    invalidArgument(
      `@intercept cannot wrap ${className}.${String(key)}: another decorator has made it ${kind === 'method' ? 'an accessor' : 'a value'}. Remove that one, or mark the method /** @skip */.`,
    );
  define(holder, key, { [slot]: wrap(original as Fn, routed, (self) => self ?? holder) });
}

function inheritedDescriptor(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  const base: object | null = Object.getPrototypeOf(object);
  return base ? (Object.getOwnPropertyDescriptor(base, key) ?? inheritedDescriptor(base, key)) : undefined;
}

/** Says whether the prototypes have it. Otherwise it is a field, or it is abstract or optional. */
function wrapInherited(holder: object, routed: Routed): boolean {
  const { key } = routed.member;
  const original = inheritedDescriptor(holder, key)?.value;
  if (typeof original !== 'function') return false;
  const current = (): Fn => Object.getPrototypeOf(holder)[key];
  const value = wrap(original, notYetOn(original, routed), (self) => self ?? holder, current);
  if (value !== original) define(holder, key, { value, writable: true });
  return true;
}

function isClass(value: Fn): boolean {
  return Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

/** Refuses an interceptor that would choose a member which is left out, and would not without that member's tags. */
function refuseAims(
  className: string,
  interceptors: unknown[],
  reached: readonly Described[],
  leftOut: NonNullable<InPlaceSpec['leftOut']>,
): void {
  const anyMethod = {
    path: [],
    kind: 'method',
    isAsync: true,
    isAwaited: true,
    isStream: true,
    argNames: [],
    argTags: [],
  } as const;
  const pairs = leftOut.map(([name, tags]) =>
    [tags, {}].map((given): Described => ({ ...anyMethod, name, tags: given })),
  );
  const members = [...reached, ...pairs.flat()];
  const routes = routesOf(`@intercept on ${className}`, interceptors, () => members);
  for (const [tagged, bare] of pairs) {
    if (routeOf(routes, tagged).length <= routeOf(routes, bare).length) continue;
    invalidArgument(
      `An interceptor is aimed by tag at ${className}.${String(tagged!.name)}, but @intercept on a class reaches only public instance methods. Put @intercept on that member too, or take the tag off.`,
    );
  }
}

/** Wraps the members of `holder`, which is a class or its prototype. */
export function interceptInPlace(
  holder: object,
  className: string,
  table: Table,
  { own, others, site, undeclared, leftOut, isAimed }: InPlaceSpec,
  ...interceptors: unknown[]
): void {
  const owner = { className, table, path: Object.freeze([]) };
  const members = [...own, ...others].map((row) => memberAt(owner, row));
  function withRoutes(list: readonly Member[]): Routed[] {
    const infos = list.map(({ info }) => info!);
    const routes = routesOf(`@intercept on ${className}`, interceptors.flat(), () => infos);
    return list.map((member) => ({ member, route: routeOf(routes, member.info) }));
  }
  if (leftOut) {
    // A base class may have put a decorator on its own accessor.
    const unguarded = leftOut.filter(([name]) => {
      const inherited: { get?: unknown; set?: unknown } = inheritedDescriptor(holder, name) ?? {};
      return Object.hasOwn(holder, name) || !(isWrapper(inherited.get) || isWrapper(inherited.set));
    });
    const reached = members.map(({ info }) => info!);
    refuseAims(className, interceptors.flat(), reached, unguarded);
  }
  const routed = withRoutes(members);
  for (const { member, route } of isAimed ? routed : [])
    for (const one of route) requireReach(`${className}.${String(member.key)}`, [[one, member.info!]]);
  for (const one of routed.slice(0, own.length)) wrapOwn(holder, one);
  const held = routed.slice(own.length).filter((one) => !wrapInherited(holder, one));
  const byKey = new Map(routed.map((one) => [one.member.key, one]));
  function find(key: string | symbol, value: Fn): Routed | undefined {
    if (byKey.has(key) || !undeclared || typeof key !== 'string') return byKey.get(key);
    const [row, leftAlone] = undeclared;
    if (leftAlone.includes(key) || isClass(value)) return undefined;
    return byKey.set(key, withRoutes([...members, memberAt(owner, row, key)]).at(-1)!).get(key);
  }
  const keys = held.map(({ member }) => member.key);
  if (site) addHoldings(site, holder, find, keys);
}
