import * as t from '@babel/types';
import type { Member } from '../../model/member.js';
import { keyNode, memberNode } from './keys.js';
import { record, toNode } from './literals.js';
import type { MacroUse } from './use.js';

export type RequiredMember = Pick<
  Member<unknown>,
  'name' | 'key' | 'location' | 'form' | 'optional' | 'nullable'
>;

/**
 * A function that takes an object and returns the name of the first required member that it lacks, if any:
 *
 *     (object) => { if (typeof object.greet !== 'function') return 'greet'; if (!('name' in object)) return 'name'; }
 */
export function emitMissingMember(use: MacroUse, members: readonly RequiredMember[]): t.Expression {
  const { name } = use.host.uniqueName('object');
  const lacks = (member: RequiredMember): t.Expression =>
    member.form === 'property' || member.nullable
      ? t.unaryExpression('!', t.binaryExpression('in', keyNode(use, member), t.identifier(name)))
      : t.binaryExpression(
          '!==',
          t.unaryExpression('typeof', memberNode(use, t.identifier(name), member)),
          t.stringLiteral('function'),
        );
  // Statements, not one nested expression, which would overflow Babel's stack on a large interface.
  const checks = members
    .filter(({ optional }) => !optional)
    .map((member) => t.ifStatement(lacks(member), t.returnStatement(toNode(member.name))));
  return t.arrowFunctionExpression([t.identifier(name)], t.blockStatement(checks));
}

/** The runtime's `RequiredMembers`: `{ methods: ['greet'], properties: ['name'] }`. */
export function emitRequiredMembers(use: MacroUse, members: readonly RequiredMember[]): t.Expression {
  const keysOf = (isMethod: boolean): t.Expression[] =>
    members
      .filter(({ optional, form, nullable }) => !optional && (form !== 'property' && !nullable) === isMethod)
      .map((member) => keyNode(use, member));
  return record({ methods: keysOf(true), properties: keysOf(false) });
}
