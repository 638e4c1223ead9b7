// What `@intercept` runs as a class is defined: it replaces the functions on its prototype.
import { invalidArgument } from '../errors.js';
import type { Fn } from '../types.js';
import { routeOf, routesOf } from './chain.js';
import { addHoldings } from './fields.js';
import { define } from './operation.js';
import { requireReach } from './reach.js';
import { type Member, memberAt, type Table } from './table.js';
import { notYetOn, type Routed, wrap } from './wrapper.js';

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

/** Wraps the members of `holder`, which is a class or its prototype. */
export function interceptInPlace(
  holder: object,
  className: string,
  table: Table,
  { own, others, site, undeclared, isAimed }: InPlaceSpec,
  ...interceptors: unknown[]
): void {
  const owner = { className, table, path: Object.freeze([]) };
  const members = [...own, ...others].map((row) => memberAt(owner, row));
  function withRoutes(list: readonly Member[]): Routed[] {
    const infos = list.map(({ info }) => info!);
    const routes = routesOf(`@intercept on ${className}`, interceptors.flat(), () => infos);
    return list.map((member) => ({ member, route: routeOf(routes, member.info) }));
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
