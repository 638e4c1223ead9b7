// Interceptors for some members only.
import { invalidArgument } from '../errors.js';
import { isPlain } from '../objects.js';
import type { Fn } from '../types.js';
import { isInterceptor, SELECT, type Selective } from './chain.js';
import type { Invocation } from './invocation.js';
import type { AnyInterceptor } from './operation.js';
import { type Aim, requireReach } from './reach.js';
import type { DynamicProxy, Interceptor, InvocationInfo, MemberInfo } from './types.js';

type Name = string | symbol;
type Selector = readonly Name[] | { tag: string } | ((member: MemberInfo) => boolean);
/** One kind of `Interceptor`. Unlike the whole union, it lets TypeScript take `T` from the proxy that it is given to. */
type InterceptorObject<T, Codecs extends boolean> = DynamicProxy<T, Codecs> & { apply?: never };
type Methods<T> = {
  [K in keyof T as NonNullable<T[K]> extends Fn ? K : never]-?: Extract<NonNullable<T[K]>, Fn>;
} & (T extends (...args: infer A) => infer R ? { '()': (...args: A) => R } : unknown);

function dottedName({ path, name }: MemberInfo): Name {
  return typeof name === 'string' ? [...path, name].join('.') : name;
}

/** Its own name, and those of the groups that it is in. */
function namesOf(member: MemberInfo): Name[] {
  return [dottedName(member), ...member.path.map((_, at) => member.path.slice(0, at + 1).join('.'))];
}

function requireNames(user: string, wanted: readonly Name[], known: readonly Name[], what: string): void {
  const names = new Set(known);
  const missing = wanted.find((name) => !names.has(name));
  if (missing === undefined) return;
  const choices = [...names].slice(0, 20).map(String).join(', ') + (names.size > 20 ? ', …' : '');
  invalidArgument(
    `${user} names \`${String(missing)}\`, which is no ${what}. ${choices ? `Choose from ${choices}.` : 'It has none.'}`,
  );
}

/**
 * A proxy asks `choose` once for each member. Another interceptor may also use the result's `call`, which
 * then asks for each call.
 */
function selective(
  choose: (member: MemberInfo) => AnyInterceptor | undefined,
  select: Required<Selective>[typeof SELECT],
): never {
  function call(invocation: Invocation): unknown {
    const { funcName: name, path, kind, isAsync, isStream, argNames, tags, argTags } = invocation;
    const chosen = choose({ name, path, kind, isAsync, isStream, argNames, tags, argTags } as MemberInfo);
    return chosen ? invocation.proceedThrough(chosen) : invocation.proceed();
  }
  return { call, [SELECT]: select } as never;
}

function testOf(selector: Selector): (member: MemberInfo) => boolean {
  if (typeof selector === 'function') return selector;
  if (Array.isArray(selector)) {
    const names = new Set<Name>(selector);
    return (member) => namesOf(member).some((name) => names.has(name));
  }
  const tag = (selector as { tag?: unknown } | undefined)?.tag;
  if (typeof tag === 'string') return ({ tags }) => Object.hasOwn(tags, tag);
  invalidArgument("only takes a list of names, { tag: 'name' } or a function, and then an interceptor.");
}

/** The names by which a selector aims at a member that it selects. A test aims at none. */
function aimedNames(selector: Selector, member: MemberInfo): Name[] {
  if (typeof selector === 'function') return [];
  return 'tag' in selector ? [dottedName(member)] : namesOf(member).filter((name) => selector.includes(name));
}

/**
 * Applies `interceptor` to some members: those with these names, with this doc tag, or that pass this test.
 * Under `nested` a name is dotted, and that of a group stands for all that is in it.
 */
export function only<T = unknown, Codecs extends boolean = false>(
  selector: readonly (string | symbol)[] | { tag: string } | ((member: MemberInfo) => boolean),
  interceptor: Interceptor<T, Codecs>,
): InterceptorObject<T, Codecs> {
  const isSelected = testOf(selector);
  if (!isInterceptor(interceptor))
    invalidArgument(
      'only takes one interceptor after its selector: a function, or an object with call, callAsync or callStream.',
    );
  const inner = interceptor as AnyInterceptor & Selective;
  return selective(
    (member) => (isSelected(member) ? inner : undefined),
    (members, className) => {
      if (Array.isArray(selector)) {
        requireNames('only', selector, members.flatMap(namesOf), `member that ${className} intercepts`);
      } else if ('tag' in selector) {
        const tags = members.flatMap((member) => Object.keys(member.tags));
        requireNames('only', [selector.tag], tags, `tag of a member that ${className} intercepts`);
        const slip = tags.find(
          (tag) => tag !== selector.tag && tag.toLowerCase() === selector.tag.toLowerCase(),
        );
        if (slip)
          invalidArgument(
            `only selects @${selector.tag}, and so would pass over @${slip} in ${className}. Spell the two alike.`,
          );
      }
      const chosen = inner[SELECT]?.(members, className);
      const route = members.map((member, at) =>
        isSelected(member) ? (chosen ? chosen[at] : inner) : undefined,
      );
      // The name of a group needs only one member that the interceptor can run for.
      const aims = new Map<Name, Aim[]>();
      members.forEach((member, at) => {
        for (const name of route[at] ? aimedNames(selector, member) : [])
          (aims.get(name) ?? aims.set(name, []).get(name)!).push([route[at]!, member]);
      });
      for (const [name, aimed] of aims) requireReach(`\`${String(name)}\` of ${className}`, aimed);
      return route;
    },
  );
}

/** One function for each method that it names. Calls to the other members proceed. */
export function handlers<T>(
  byName: NoInfer<{
    [K in keyof Methods<T>]?: (
      invocation: Extract<InvocationInfo<T>, { funcName: K; kind: 'method' }>,
    ) => ReturnType<Methods<T>[K]> | Awaited<ReturnType<Methods<T>[K]>>;
  }>,
): InterceptorObject<T, false> {
  // The methods of a class's instance are not its own, and would be passed over in silence.
  if (!isPlain(byName))
    invalidArgument('handlers takes a plain object, with a function for each method that it answers.');
  const interceptors = new Map<Name, AnyInterceptor>();
  for (const name of Reflect.ownKeys(byName)) {
    const handler: unknown = Reflect.get(byName, name);
    if (handler === undefined) continue;
    if (typeof handler !== 'function')
      invalidArgument(`The handler for \`${String(name)}\` is not a function.`);
    interceptors.set(name, { call: (invocation) => handler.call(byName, invocation) });
  }
  const choose = (member: MemberInfo): AnyInterceptor | undefined =>
    member.kind === 'method' ? interceptors.get(dottedName(member)) : undefined;
  return selective(choose, (members, className) => {
    const methods = members.filter(({ kind }) => kind === 'method').map(dottedName);
    requireNames('handlers', [...interceptors.keys()], methods, `method that ${className} intercepts`);
    return members.map(choose);
  });
}
