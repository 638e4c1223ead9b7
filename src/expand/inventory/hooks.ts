// What `hooks: true` adds to an inventory.
import { keyNode } from '../../emit/members.js';
import type { Prelude } from '../../emit/prelude.js';
import { type Data, expression, record } from '../../emit/syntax.js';
import { NO_ATTRIBUTES } from '../../model/attributes.js';
import { Problem } from '../../model/problem.js';
import { isSkipped, type MemberHead } from '../../model/service.js';
import {
  type CheckedMember,
  type CheckedType,
  elementType,
  includesThenable,
  indexedTypesOf,
  summarize,
  variantsOf,
  mayBeFunction,
  placesOfParameters,
  readResult,
  readService,
  settledType,
  takesOtherThis,
  withSignatures,
} from '../../read/index.js';
import { emitProxy, type ProxyModel } from '../proxy/emit.js';
import { readProxy } from '../proxy/read.js';
import type { HookType } from './series.js';
import { emitWays } from './ways.js';

interface Hook extends MemberHead, HookType {
  readonly admitsBuilders: boolean;
  readonly isStream?: boolean;
}

export interface HooksModel {
  readonly hooks: readonly Hook[];
  /** For the option `intercept`. */
  readonly proxy: ProxyModel;
}

const PRIMITIVES = ['string', 'number', 'bigint', 'boolean', 'symbol'];
const NULLISH = ['null', 'void'];
const OPEN = ['unknown', 'parameter'];

/** The kind of each member of a union. `object`, like any type that says nothing of a value, counts as an object. */
function kindsOf(type: CheckedType): string[] {
  const variants = variantsOf(type);
  return (variants.length > 0 ? variants : [type]).map((variant) => summarize(variant).kind);
}

const isOpen = (type: CheckedType): boolean => kindsOf(type).some((kind) => OPEN.includes(kind));

/** What a waterfall over the hook would hand from plugin to plugin. */
function readFlow(
  value: CheckedType | undefined,
  result: CheckedType,
): Pick<HookType, 'mayDecline' | 'canFlow' | 'takesNull' | 'carries'> {
  const taken = value ? kindsOf(value) : [];
  const given = kindsOf(result);
  const mayDecline = given.some((kind) => NULLISH.includes(kind) || OPEN.includes(kind));
  const both = [...new Set([...taken, ...given])].filter((kind) => !NULLISH.includes(kind));
  const isLike = (kind: string): boolean =>
    taken.some((other) => other === kind || OPEN.includes(other) || OPEN.includes(kind));
  return {
    mayDecline,
    canFlow: given.some((kind) => kind !== 'void' && isLike(kind)),
    takesNull: taken.includes('null') || taken.includes('unknown'),
    carries: value && both.length > 0 && both.every((kind) => PRIMITIVES.includes(kind)) ? both : undefined,
  };
}

/** A hook of which nothing is known is like one of type `any`. */
const UNKNOWN_HOOK = {
  isAsync: true,
  admitsBuilders: true,
  isVoid: false,
  parameterCount: 0,
  endsInFunction: true,
  mayDecline: true,
  canFlow: false,
  takesNull: true,
  carries: undefined,
};

/** It must agree with the type `HookCalls`, which sees only a method's last overload, and no marks. */
function readHook(member: CheckedMember, plugin: CheckedType): Hook {
  const { head } = member;
  try {
    const { signatures } = withSignatures({ ...member, head: { ...head, attributes: NO_ATTRIBUTES } });
    const { result, parameters } = signatures.at(-1)!;
    const { promised, asyncness } = result;
    // `unknown` promises no promise, so a call stays synchronous. `any` and `Builder | Promise<T>` do.
    const isAsync = promised === 'unknown' ? includesThenable(result.type) : promised !== 'never';
    const settled = isAsync ? settledType(result) : result.type;
    const [first, last] = [parameters[0], parameters.at(-1)];
    return {
      ...head,
      isAsync,
      admitsBuilders: promised === 'unknown' || (promised === 'never' && asyncness !== 'sync'),
      isVoid: kindsOf(settled).every((kind) => kind === 'void') && readResult(settled).isVoid,
      parameterCount: parameters.filter(({ rest }) => !rest).length,
      endsInFunction: !!last && (last.rest === 'all' || isOpen(last.type) || mayBeFunction(last.type)),
      nextPlaces: last && !last.rest ? placesOfParameters(last.type, parameters.slice(0, -1)) : undefined,
      takesThis: takesOtherThis(plugin, member.overloads.at(-1)!),
      isStream: readResult(settled).isStreamIfPresent,
      ...readFlow(first && (first.rest ? elementType(first.type) : first.type), settled),
      ...(first?.rest && { canFlow: false }),
    };
  } catch (error) {
    // `@skip` may be there because a type does not resolve, which makes it `any`.
    if (error instanceof Problem && isSkipped(head)) return { ...head, ...UNKNOWN_HOOK };
    throw error;
  }
}

const MAX_NAMED = 5;

function passedOver({ subject, location }: CheckedType, names: readonly string[]): Problem {
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
  return new Problem(
    `A host has no hook for ${names.slice(0, MAX_NAMED).join(', ')}${more} of ${subject}, which may hold a function or something else.`,
    'Declare each hook as a method, or with a function type alone. Leave other such members out with Omit, or mark them @skip.',
    location,
  );
}

export function readHooks(type: CheckedType): HooksModel {
  const doubtful: string[] = [];
  const { members, hasIndexSignature } = readService(type, (member) => {
    const { head } = member;
    if (head.form !== 'property') return readHook(member, type);
    if (!isSkipped(head) && mayBeFunction(member.type)) doubtful.push(`\`${head.name}\``);
    return [];
  });
  if (hasIndexSignature && indexedTypesOf(type).some(mayBeFunction)) doubtful.unshift('the index signature');
  if (doubtful.length > 0) type.context.warnings.push(passedOver(type, doubtful));
  return {
    hooks: members,
    proxy: { service: readProxy(type, undefined, false), base: undefined, hasCodecs: false },
  };
}

/** The fields that a host's spec adds. */
export function emitHooks(prelude: Prelude, { hooks, proxy }: HooksModel): Record<string, Data> {
  return {
    hooks: hooks.map((hook) =>
      record({
        key: keyNode(prelude, hook),
        isAsync: hook.isAsync || undefined,
        isVoid: hook.isVoid || undefined,
        admitsBuilders: hook.admitsBuilders || undefined,
        takesThis: hook.takesThis || undefined,
        watch: hook.isStream ? prelude.helper('watchStream') : undefined,
        carries: hook.carries,
      }),
    ),
    ways: emitWays(prelude, hooks),
    proxyClass: expression`() => ${emitProxy(prelude, proxy)}`,
  };
}
