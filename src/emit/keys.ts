import * as t from '@babel/types';
import type { MacroUse } from '../expand/use.js';
import { Problem } from '../model/problem.js';
import type { Member } from '../model/service.js';
import { relativeSpecifier } from './specifier.js';
import { access } from './syntax.js';

type Keyed = Pick<Member<unknown>, 'name' | 'key' | 'location'>;

function chain(root: t.Expression, names: readonly string[]): t.Expression {
  return names.reduce<t.Expression>((object, name) => access(object, name), root);
}

/** An expression for a member's key: a string literal, or the symbol. */
export function keyNode(use: MacroUse, { name, key, location }: Keyed): t.Expression {
  const { prelude } = use;
  switch (key.kind) {
    case 'string':
      return t.stringLiteral(key.name);
    case 'wellKnownSymbol':
      return access(prelude.helper('SymbolV1'), key.name);
    case 'registeredSymbol':
      return t.callExpression(access(prelude.helper('SymbolV1'), 'for'), [t.stringLiteral(key.name)]);
    case 'symbolInScope':
      return chain(t.identifier(key.path[0]!), key.path.slice(1));
    case 'importedSymbol':
      return chain(prelude.import(key.specifier, key.path[0]!), key.path.slice(1));
    case 'symbolInFile':
      return chain(prelude.import(relativeSpecifier(use.unit, key.file), key.path[0]!), key.path.slice(1));
    case 'unreachableSymbol':
      throw new Problem(
        `The symbol that names the member \`${name}\` cannot be reached from this file.`,
        'Declare the member as `[symbol]` and export that symbol, or leave the member out with Pick.',
        location,
      );
  }
}

/** `object.name`, or `object[key]`. */
export function memberNode(use: MacroUse, object: t.Expression, member: Keyed): t.MemberExpression {
  return member.key.kind === 'string'
    ? access(object, member.key.name)
    : t.memberExpression(object, keyNode(use, member), true);
}
