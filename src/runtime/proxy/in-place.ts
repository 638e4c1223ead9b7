// What `@intercept` runs: it replaces a class's own functions, and has no proxy.
import { invalidArgument } from '../errors.js';
import type { Fn } from '../types.js';
import { linkUp, routesOf } from './chain.js';
import { type AnyInterceptor, define, named, type Operation } from './operation.js';
import { requireReach } from './reach.js';
import { type Member, memberAt, type Table } from './table.js';

/** Members are given by their rows in the table. */
export interface InPlaceSpec {
  /** The methods and accessors that the class declares. */
  readonly own: readonly number[];
  /** The methods and function-typed fields of its bases. */
  readonly inherited: readonly number[];
  /** Its own function-typed fields. */
  readonly fields: readonly number[];
  /** Stands for this decorator in the code that wraps fields. */
  readonly site?: object;
  /** Whether the decorator stands on one member, and not on the class. */
  readonly isAimed?: boolean;
}

interface Routed {
  readonly member: Member;
  readonly route: readonly AnyInterceptor[];
}

/** The functions that every instance holds itself. */
type InstanceMembers = Readonly<Record<'fields' | 'inherited', readonly Routed[]>>;

/** The interceptors that a call of each wrapper meets, so that a subclass does not add them again. */
const applied = /* @__PURE__ */ new WeakMap<object, readonly AnyInterceptor[]>();
/** By decorator, and then by each prototype or class that it has run for. */
const sites = /* @__PURE__ */ new WeakMap<object, WeakMap<object, InstanceMembers>>();

/**
 * `holder` is the target of a call that has no `this`, or of every call if `isField`.
 * `current` gives the function to call, which for an inherited method may have been replaced since.
 */
function wrap(
  original: Fn,
  { member, route }: Routed,
  holder: object,
  isField = false,
  current = () => original,
): Fn {
  if (route.length === 0) return original;
  const forward: Operation['forward'] = (self, args) => current().apply(self, args);
  const operations = isField ? member.operations : member.operations.map((one) => ({ ...one, forward }));
  function method(this: unknown, ...args: unknown[]): unknown {
    const operation = member.choose?.(operations, args) ?? operations[0]!;
    if (!isField && this !== undefined && this !== null)
      return operation.run(linkUp(this, this, route)!, operation, args);
    const tied: Operation = { ...operation, forward: (_, given) => forward(this, given) };
    return tied.run(linkUp(holder, holder, route)!, tied, args);
  }
  named(method, original.name || member.key, original.length);
  applied.set(method, [...route, ...(applied.get(original) ?? [])]);
  // What other decorators have put on the function: its properties, and its metadata under reflect-metadata.
  const reflect: any = Reflect;
  for (const key of reflect.getOwnMetadataKeys?.(original) ?? [])
    reflect.defineMetadata(key, reflect.getOwnMetadata(key, original), method);
  return Object.setPrototypeOf(method, original);
}

function notYetOn(original: Fn, { member, route }: Routed): Routed {
  return { member, route: route.filter((one) => !applied.get(original)?.includes(one)) };
}

function wrapOwn(holder: object, routed: Routed): void {
  const { className, key, kind } = routed.member;
  const slot = kind === 'method' ? 'value' : kind;
  const original: unknown = Object.getOwnPropertyDescriptor(holder, key)?.[slot];
  if (typeof original !== 'function')
    invalidArgument(
      `@intercept cannot wrap ${className}.${String(key)}: another decorator has made it ${kind === 'method' ? 'an accessor' : 'a value'}. Remove that one, or mark the method /** @skip */.`,
    );
  define(holder, key, { [slot]: wrap(original as Fn, routed, holder) });
}

function inheritedDescriptor(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  const base: object | null = Object.getPrototypeOf(object);
  return base ? (Object.getOwnPropertyDescriptor(base, key) ?? inheritedDescriptor(base, key)) : undefined;
}

/** Says whether the prototypes have it. Otherwise it is a field, or it is abstract or optional. */
function wrapInherited(holder: object, routed: Routed): boolean {
  const { key } = routed.member;
  const original: unknown = inheritedDescriptor(holder, key)?.value;
  if (typeof original !== 'function') return false;
  const current = (): Fn => Object.getPrototypeOf(holder)[key];
  const value = wrap(original as Fn, notYetOn(original as Fn, routed), holder, false, current);
  if (value !== original) define(holder, key, { value, writable: true });
  return true;
}

/** Wraps the members of `holder`, which is a class or its prototype. `@intercept` calls it as the class is defined. */
export function interceptInPlace(
  holder: object,
  className: string,
  table: Table,
  spec: InPlaceSpec,
  ...interceptors: unknown[]
): void {
  const owner = { className, table, path: Object.freeze([]) };
  const lists = [spec.own, spec.inherited, spec.fields].map((rows) =>
    rows.map((row) => memberAt(owner, row)),
  );
  const infos = lists.flat().map(({ info }) => info!);
  const { all, byMember } = routesOf(`@intercept on ${className}`, interceptors.flat(), () => infos);
  const [own, inherited, fields] = lists.map((members) =>
    members.map((member) => ({ member, route: byMember?.get(member.info!) ?? all })),
  ) as [Routed[], Routed[], Routed[]];
  for (const { member, route } of spec.isAimed ? [...own, ...fields] : [])
    for (const one of route) requireReach(`${className}.${String(member.key)}`, [[one, member]]);
  for (const routed of own) wrapOwn(holder, routed);
  const onInstances = inherited.filter((routed) => !wrapInherited(holder, routed));
  if (spec.site)
    sites.set(
      spec.site,
      (sites.get(spec.site) ?? new WeakMap()).set(holder, { fields, inherited: onInstances }),
    );
}

function routedFor(site: object, self: object): InstanceMembers {
  return sites.get(site)!.get(self) ?? routedFor(site, Object.getPrototypeOf(self));
}

/** Gives what a field is set to in place of `value`. `at` is its position among the spec's `fields`. */
export function interceptField(self: object, site: object, at: number, value: unknown): unknown {
  return typeof value === 'function'
    ? wrap(value as Fn, routedFor(site, self).fields[at]!, self, true)
    : value;
}

/** Wraps the functions that the constructors of the bases have put on `self`. */
export function interceptInheritedFields(self: object, site: object): void {
  for (const routed of routedFor(site, self).inherited) {
    const { key } = routed.member;
    const value = Object.getOwnPropertyDescriptor(self, key)?.value;
    if (typeof value === 'function')
      Object.defineProperty(self, key, { value: wrap(value, notYetOn(value, routed), self, true) });
  }
}
