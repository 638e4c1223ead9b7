export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** Whether it is an object literal, of any realm, or has no prototype. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

/**
 * Whether it is the prototype of `Map` or `Set` itself: of any realm, or of a polyfill, whose class a minifier may have
 * renamed. The standard makes that tag read-only, which a class's field or getter is not.
 */
export function isCollectionPrototype(prototype: unknown, name: 'Map' | 'Set'): boolean {
  if (!isPlain(prototype) || !Object.hasOwn(prototype, 'forEach')) return false;
  const tag = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag);
  return tag?.value === name && !tag.writable;
}

/** Whether `await` would wait for it. Promises of other realms and libraries count. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof (value as PromiseLike<unknown>).then === 'function';
}

/**
 * Whether it is a promise of any realm, or an instance of a subclass. Unlike `isThenable`, it is false for a query
 * builder, which calling `then` would run.
 */
export function isPromise(value: any): value is Promise<unknown> {
  return value instanceof Promise || value?.[Symbol.toStringTag] === 'Promise';
}

/** The keys of an object and of its prototypes, but not those of `Object.prototype`. */
export function keysOf(object: object): (string | symbol)[] {
  const parent: object | null = Object.getPrototypeOf(object);
  const isLast = !parent || !Object.getPrototypeOf(parent);
  return [...Reflect.ownKeys(object), ...(isLast ? [] : keysOf(parent))];
}

/**
 * Whether a thenable that no type describes is a query builder. A library's promise is none: its class has `resolve`,
 * or it has no member that a promise lacks.
 */
export function isBuilder(thenable: object): boolean {
  if (isPromise(thenable) || typeof (thenable.constructor as any)?.resolve === 'function') return false;
  const names = keysOf(thenable).filter((key) => typeof key === 'string');
  // An ES `Proxy` may answer to keys that it does not list.
  return !names.includes('then') || names.some((name) => !/^(constructor|then|catch|finally)$/.test(name));
}

/** The keys that an object needs in order to implement an interface. */
export interface RequiredMembers {
  readonly methods: readonly PropertyKey[];
  readonly properties: readonly PropertyKey[];
}

/**
 * Over thousands of classes, as plugins have, `Reflect` is several times as fast as a plain read,
 * which keeps missing the engine's caches.
 */
export function hasMethod(object: object, key: PropertyKey): boolean {
  return typeof Reflect.get(object, key) === 'function';
}

/** The name of the first required member that `object` lacks. */
export function missingMember({ methods, properties }: RequiredMembers, object: object): string | undefined {
  for (const key of methods) if (!hasMethod(object, key)) return String(key);
  for (const key of properties) if (!Reflect.has(object, key)) return String(key);
  return undefined;
}

/** `Date`, `Map`, `BigInt` and so on, for values of any realm. JSON cannot forge it. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}
