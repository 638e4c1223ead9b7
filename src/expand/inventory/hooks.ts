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

export function readHooks(type: CheckedType): HooksModel {
  const { members } = readService(type, (member) =>
    member.head.form === 'property' ? [] : readHook(member),
  );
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
