import type * as t from '@babel/types';
import type { MacroUse } from '../expand/use.js';
import type { Member } from '../model/service.js';
import { keyNode } from './keys.js';
import { record } from './syntax.js';

export type RequiredMember = Pick<
  Member<unknown>,
  'name' | 'key' | 'location' | 'form' | 'optional' | 'nullable'
>;

/** The runtime's `RequiredMembers`: `{ methods: ['greet'], properties: ['name'] }`. */
export function emitRequiredMembers(use: MacroUse, members: readonly RequiredMember[]): t.Expression {
  const keysOf = (isMethod: boolean): t.Expression[] =>
    members
      .filter(({ optional, form, nullable }) => !optional && (form !== 'property' && !nullable) === isMethod)
      .map((member) => keyNode(use, member));
  return record({ methods: keysOf(true), properties: keysOf(false) });
}
