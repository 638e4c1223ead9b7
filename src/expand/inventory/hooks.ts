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
  includesThenable,
  indexedTypesOf,
  mayBeFunction,
  readResult,
  readService,
  settledType,
  withSignatures,
} from '../../read/index.js';
import { emitProxy, type ProxyModel } from '../proxy/emit.js';
import { readProxy } from '../proxy/read.js';
import { emitWaterfall } from './waterfall.js';

interface Hook extends MemberHead {
  readonly isAsync: boolean;
  readonly isVoid: boolean;
  readonly parameterCount: number;
}

export interface HooksModel {
  readonly hooks: readonly Hook[];
  /** For the option `intercept`. */
  readonly proxy: ProxyModel;
}

/** It must agree with the type `PluginHost`, which sees only a method's last overload, and no marks. */
function readHook(member: CheckedMember): Hook {
  const { head } = member;
  try {
    const { signatures } = withSignatures({ ...member, head: { ...head, attributes: NO_ATTRIBUTES } });
    const { result, parameters } = signatures.at(-1)!;
    return {
      ...head,
      isAsync: includesThenable(result.type),
      isVoid: readResult(settledType(result)).isVoid,
      parameterCount: parameters.filter(({ rest }) => !rest).length,
    };
  } catch (error) {
    // `@skip` may be there because a type does not resolve, which makes it `any`.
    if (error instanceof Problem && isSkipped(head))
      return { ...head, isAsync: true, isVoid: false, parameterCount: 0 };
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
    if (head.form !== 'property') return readHook(member);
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
        waterfall:
          hook.isAsync || hook.isVoid || hook.parameterCount === 0
            ? undefined
            : emitWaterfall(hook.parameterCount),
      }),
    ),
    proxyClass: expression`() => ${emitProxy(prelude, proxy)}`,
  };
}
