// Code that names the members of a type.
import type * as t from '@babel/types';
import { Problem } from '../model/problem.js';
import type { MemberHead, RequiredMembers } from '../model/service.js';
import type { Prelude } from './prelude.js';
import { access, expression, identifier, record, toNode } from './syntax.js';

function chain(root: t.Expression, names: readonly string[]): t.Expression {
  return names.reduce<t.Expression>((object, name) => access(object, name), root);
}

/** An expression for a member's key: a string literal, or the symbol. */
export function keyNode(
  prelude: Prelude,
  { name, key, location }: Pick<MemberHead, 'name' | 'key' | 'location'>,
): t.Expression {
  switch (key.kind) {
    case 'string':
      return toNode(key.name);
    case 'wellKnownSymbol':
      return access(prelude.helper('builtInSymbol'), key.name);
    case 'registeredSymbol':
      return expression`${prelude.helper('builtInSymbol')}.for(${key.name})`;
    case 'symbolInScope':
      return chain(identifier(key.path[0]!), key.path.slice(1));
    case 'importedSymbol':
      return chain(prelude.import(key.specifier, key.path[0]!), key.path.slice(1));
    case 'symbolInFile':
      return chain(prelude.importFromFile(key.file, key.path[0]!), key.path.slice(1));
    case 'unreachableSymbol':
      throw new Problem(
        `The symbol that names the member \`${name}\` cannot be reached from this file.`,
        'Declare the member as `[symbol]` and export that symbol, or leave the member out with Pick.',
        location,
      );
  }
}

/** The runtime's `RequiredMembers`: `{ methods: ['greet'], properties: ['name'] }`. */
export function emitRequiredMembers(
  prelude: Prelude,
  { methods, properties }: RequiredMembers,
): t.Expression {
  const keysOf = (members: readonly MemberHead[]): t.Expression[] =>
    members.map((member) => keyNode(prelude, member));
  return record({ methods: keysOf(methods), properties: keysOf(properties) });
}

/** What every object inherits. It is fixed here so that the output does not depend on the version of Node. */
const INHERITED =
  /^(constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|to(Locale)?String|valueOf|__proto__|__(define|lookup)[GS]etter__)$/;

export function isInherited(name: string): boolean {
  return INHERITED.test(name);
}
