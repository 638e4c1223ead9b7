import * as t from '@babel/types';
import type { CodecScope } from '../../emit/codec/scope.js';
import { statements } from '../../emit/syntax.js';
import { SELF_TYPES } from '../../runtime/call/types.js';
import type { Method } from './read.js';

/** Names are compared one by one, so past this the table's `Map` is as quick. */
const MAX_CASES = 16;

/**
 * Calls a small table's methods directly, which lets the engine inline them. All else is left to the table.
 *
 *     function _dispatch(self, name, args, context, granted, lookUp) {
 *       if (name === 'add' && granted >= 2) return _callAdd(self, args, context);
 *       return lookUp(self, name, args, context);
 *     }
 */
export function shortcut(
  scope: CodecScope,
  methods: readonly Method[],
  invokers: readonly t.Expression[],
): t.Identifier | undefined {
  const direct = methods.flatMap(({ name, selfType }, index) => {
    const invoke = invokers[index];
    return selfType !== 'static' && t.isIdentifier(invoke)
      ? { name, level: SELF_TYPES.indexOf(selfType), invoke }
      : [];
  });
  if (direct.length === 0 || direct.length > MAX_CASES) return undefined;
  const key = `dispatch ${direct.map(({ invoke }) => invoke.name).join()}`;
  return scope.declare(key, 'dispatch', ['self', 'name', 'args', 'context', 'granted', 'lookUp'], () => {
    const cases = direct.flatMap(
      ({ name, level, invoke }) =>
        statements`if (name === ${name} && granted >= ${level}) return ${invoke}(self, args, context);`,
    );
    return statements`${cases}; return lookUp(self, name, args, context);`;
  });
}
