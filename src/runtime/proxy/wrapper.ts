// The function that `@intercept` puts in the place of a class's own.
import type { Fn } from '../types.js';
import { linkUp } from './chain.js';
import { type AnyInterceptor, named } from './operation.js';
import type { Member } from './table.js';

export interface Routed {
  readonly member: Member;
  readonly route: readonly AnyInterceptor[];
}

/** The member and the interceptors of each wrapper, so that they are not added again. */
const applied = /* @__PURE__ */ new WeakMap<object, Routed>();

/**
 * `targetOf` gives the target of a call from its `this`.
 * `current` gives the function to call, which for an inherited method may have been replaced since.
 */
export function wrap(
  original: Fn,
  { member, route }: Routed,
  targetOf: (self: any) => object,
  current = () => original,
): Fn {
  if (route.length === 0) return original;
  function method(this: unknown, ...args: unknown[]): unknown {
    const operation = member.choose(args);
    const target = targetOf(this);
    return operation.run(
      linkUp({ proxy: target, target, callee: current(), self: this }, route),
      operation,
      args,
    );
  }
  named(method, original.name || member.key, original.length);
  applied.set(method, { member, route: [...route, ...routeOn(original, member)] });
  // What other decorators have put on the function: its properties, and its metadata under reflect-metadata.
  const reflect: any = Reflect;
  for (const key of reflect.getOwnMetadataKeys?.(original) ?? [])
    reflect.defineMetadata(key, reflect.getOwnMetadata(key, original), method);
  return Object.setPrototypeOf(method, original);
}

/** For a function that `holder` has in a field. It may be detached, and a copy of the holder may share it. */
export function wrapHeld(original: Fn, routed: Routed, holder: object): Fn {
  const targetOf = (self: unknown): object => (self instanceof holder.constructor ? self! : holder);
  const method = wrap(original, notYetOn(original, routed), targetOf);
  const isOnlyCalled = Object.keys(original).length === 0 && !Object.hasOwn(original, 'prototype');
  if (method === original || isOnlyCalled) return method;
  // A function with members, such as an Express app, keeps its state in them, and a `function` may be constructed.
  const forwarding = new Proxy(original, { apply: (_, self, args) => Reflect.apply(method, self, args) });
  applied.set(forwarding, applied.get(method)!);
  return forwarding;
}

/** The interceptors that `original` already meets as this member. Under another name, they would see other tags. */
function routeOn(original: Fn, { key }: Member): readonly AnyInterceptor[] {
  const earlier = applied.get(original);
  return earlier?.member.key === key ? earlier.route : [];
}

export function isWrapper(value: unknown): boolean {
  return applied.has(value as object);
}

export function notYetOn(original: Fn, { member, route }: Routed): Routed {
  return { member, route: route.filter((one) => !routeOn(original, member).includes(one)) };
}
