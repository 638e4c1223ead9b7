// For macros that stand as decorators on a class or its members.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { expression, privateName, toNode } from '../emit/syntax.js';
import { staticKey } from './literals.js';
import type { MacroUse } from './use.js';

/** Whether `node` has decorators that stay: other people's, and not macros. */
export function hasForeignDecorators(use: MacroUse, node: t.Node): boolean {
  const { decorators } = node as { decorators?: t.Decorator[] | null };
  return decorators?.some((decorator) => !use.file.macroNodes.has(decorator)) ?? false;
}

/** An expression for a public member's key. A computed key is still evaluated once, and kept in a variable. */
export function keyOfMember(use: MacroUse, member: { key: t.Node; computed?: boolean | null }): t.Expression {
  const name = staticKey(member);
  if (name !== undefined) return toNode(name);
  const key = use.prelude.variable('key');
  member.key = expression`${key} = ${member.key as t.Expression}`;
  return key;
}

/** A private name that neither this class nor one around it has. */
export function uniquePrivateName(use: MacroUse, at: NodePath, hint: string): t.PrivateName {
  const isTaken = (name: string): boolean =>
    at.find(
      ({ node }) =>
        t.isClass(node) &&
        node.body.body.some(
          (member) => 'key' in member && t.isPrivateName(member.key) && member.key.id.name === name,
        ),
    ) !== null;
  let id = use.prelude.uniqueName(hint);
  while (isTaken(id.name)) id = use.prelude.uniqueName(hint);
  return privateName(id);
}

/** Babel's plugins take even an empty list for a sign of decorators. */
export function removeDecorator({ decorator }: MacroUse): void {
  const owner = decorator!.parent as { decorators?: t.Decorator[] | null };
  decorator!.remove();
  if (owner.decorators?.length === 0) owner.decorators = null;
}
