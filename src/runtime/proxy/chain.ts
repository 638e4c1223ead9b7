// Which interceptors a call meets.
import { invalidArgument } from '../errors.js';
import type { AnyInterceptor, Ends, Link } from './operation.js';
import type { MemberInfo } from './types.js';

/** Each link is several frames on the stack, so a longer chain may not fit on it. */
const SAFE_LENGTH = 1000;

/** Where a proxy keeps its `Chain`. */
export const CHAIN = Symbol('chain');
/** The method of a `Selective`. It is registered, since an interceptor may come from another copy of dynkit. */
export const SELECT = Symbol.for('dynkit.select');

/** An interceptor for some members only. It gives what stands in its place for each, if anything does. */
export interface Selective {
  [SELECT]?(members: readonly MemberInfo[], className: string): (AnyInterceptor | undefined)[];
}

/** The interceptors of a proxy, which its groups share. */
export interface Routes {
  readonly all: readonly AnyInterceptor[];
  /** Present if any of them is `Selective`. */
  readonly byMember?: ReadonlyMap<MemberInfo, readonly AnyInterceptor[]>;
}

/** One proxy's state. It is also its first link, which saves each call a step. */
export interface Chain extends Link {
  readonly routes: Routes;
  /** With `byMember`: the first link of each member, by its position in the class. */
  readonly links: readonly Link[] | undefined;
}

/** Functions have a `call` too. */
export function isInterceptor(value: any): boolean {
  return typeof (value?.call ?? value?.callAsync ?? value?.callStream) === 'function';
}

function overflowGuard(className: string): object {
  function explain(error: any): never {
    if (!/call stack|much recursion/.test(error?.message)) throw error;
    invalidArgument(
      `${className} ran out of stack. Keep to ${SAFE_LENGTH} interceptors: let one do the work of several.`,
    );
  }
  return (call: any) => {
    try {
      return call.isAsync ? call.proceed().catch(explain) : call.proceed();
    } catch (error) {
      return explain(error);
    }
  };
}

export function routesOf(className: string, given: unknown, members: () => readonly MemberInfo[]): Routes {
  const all = [given].flat() as (AnyInterceptor & Selective)[];
  if (!all.every(isInterceptor))
    invalidArgument(
      `${className} takes interceptors: functions, or objects with call, callAsync or callStream.`,
    );
  if (all.length > SAFE_LENGTH) all.unshift(overflowGuard(className));
  if (!all.some((one) => one[SELECT])) return { all };
  const chosen = all.map((one) => one[SELECT]?.(members(), className));
  const routeAt = (at: number): AnyInterceptor[] =>
    all.flatMap((one, index) => (chosen[index] ? (chosen[index][at] ?? []) : one));
  return { all, byMember: new Map(members().map((member, at) => [member, routeAt(at)])) };
}

/** The interceptors of a member. One with no `info` is never intercepted. */
export function routeOf({ all, byMember }: Routes, info: MemberInfo | undefined): readonly AnyInterceptor[] {
  return info ? (byMember?.get(info) ?? all) : [];
}

/** The interceptor of a route that has none. It proceeds with every call. */
export const PASS_ON: AnyInterceptor = {};

/** Gives the first link. Every link has the fields of a chain, so that the engine sees one shape. */
export function linkUp(
  { proxy, target, callee, self }: Ends,
  route: readonly AnyInterceptor[],
  routes?: Routes,
  links?: readonly Link[],
): Chain {
  let next: Chain | undefined;
  for (let at = route.length || 1; at-- > 0;)
    next = { proxy, target, callee, self, interceptor: route[at] ?? PASS_ON, next, routes: routes!, links };
  return next!;
}
