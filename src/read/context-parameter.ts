// Knows the public type `Context<C>` by its brand, whichever copy of dynkit declared it.
import type { Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { isInstalled } from '../files/paths.js';
import { Problem } from '../model/problem.js';
import { ast, ts } from '../typescript/client.js';
import { annotationOf, locationOf, typeArgumentsOf, typeParametersOf } from '../typescript/nodes.js';
import { freeNamesOf } from '../typescript/type-parameters.js';
import { typeOfNode } from './answers.js';
import {
  alternativesOf,
  type CheckedType,
  declarationsOf,
  builtInName,
  type ReadContext,
} from './context.js';
import { overriddenParameters } from './overrides.js';
import { referencedSymbol } from './references.js';

const BRAND = '~dynkit.context';

export function isContext({ context, type }: Pick<CheckedType, 'context' | 'type'>): boolean {
  return alternativesOf(type).some(
    (one) =>
      (one.isIntersectionType() ||
        (one.isObjectType() && !one.isTupleType() && !builtInName(context, one))) &&
      one.getProperties().some(({ name }) => name === BRAND),
  );
}

/** A class may implement `m(user: Context<User>)` as `m(user: User)`, and JSON would fill that. */
export function refuseLostContext({ context, subject }: CheckedType, parameter: Node | undefined): void {
  const inherited = new Set(parameter && overriddenParameters(context, parameter));
  for (const base of inherited) {
    if (isContext({ context, type: typeOfNode(context, base) })) {
      throw new Problem(
        `The ${subject} implements a \`Context\`, but is not one itself, so JSON would fill it.`,
        'Give it the type Context<…> here too.',
        locationOf(parameter!),
      );
    }
    for (const further of overriddenParameters(context, base)) inherited.add(further);
  }
}

/** Whether a type is written as `Context<…>`, or as an alias of that. */
function namesContext(context: ReadContext, node: Node | undefined, seen = new Set<Node>()): boolean {
  if (!node || !ast.isTypeReferenceNode(node) || seen.has(node)) return false;
  return declarationsOf(context, referencedSymbol(context, node)).some(
    (alias) =>
      ast.isTypeAliasDeclaration(alias) &&
      (alias.type.getText().includes(BRAND) || namesContext(context, alias.type, seen.add(node))),
  );
}

/** The types that a written one picks from or comes down to. An alias counts for its first argument if it uses that. */
function sourcesOf(context: ReadContext, node: Node): Node[] {
  if (ast.isIndexedAccessTypeNode(node)) return [node.objectType];
  if (ast.isUnionTypeNode(node)) return [...node.types];
  const alias = declarationsOf(context, referencedSymbol(context, node)).find(ast.isTypeAliasDeclaration);
  if (!alias) return [];
  const [first] = typeParametersOf(alias);
  if (first)
    return freeNamesOf(alias.type).includes(first.name.text) ? typeArgumentsOf(node).slice(0, 1) : [];
  return isInstalled(alias.getSourceFile().fileName) ? [] : [alias.type];
}

/** Whether a type is made from a `Context`, as `Pick<Session, 'id'>` and `Session['id']` are. */
function narrowsContext(context: ReadContext, node: Node | undefined, seen = new Set<Node>()): boolean {
  if (!node || seen.has(node)) return false;
  seen.add(node);
  return (
    namesContext(context, node) ||
    sourcesOf(context, node).some((part) => narrowsContext(context, part, seen))
  );
}

/** For a first parameter that is no `Context`. The caller would choose who is signed in. */
export function refuseNarrowedContext({ context, subject }: CheckedType, parameter: Node | undefined): void {
  const written = parameter && annotationOf(parameter);
  if (!narrowsContext(context, written)) return;
  throw new Problem(
    `The ${subject} is made from a \`Context\`, but is not one itself, so JSON would fill it.`,
    "If the host should fill it, put Context outermost, as in Context<Pick<User, 'id'>>. If the caller should, make it from the plain type.",
    locationOf(written!),
  );
}

/** The falsy values that a sign-in such as `token && userOf(token)` gives, and that are no value of the context's type. */
export function absentValuesOf({ type }: CheckedType): (false | '' | 0)[] {
  const parts = alternativesOf(type).flatMap((one) => (one.isIntersectionType() ? one.getTypes() : one));
  const isBrand = (part: Type): boolean =>
    part.isObjectType() &&
    part.getProperties().some(({ name }) => name === BRAND) &&
    part.getProperties().length === 1;
  // `Context<unknown>` is the brand alone.
  if (parts.every(isBrand)) return [];
  const { BooleanLike, StringLike, NumberLike } = ts.TypeFlags;
  const kinds = [
    [BooleanLike, false],
    [StringLike, ''],
    [NumberLike, 0],
  ] as const;
  return kinds.flatMap(([kind, value]) => (parts.some(({ flags }) => flags & kind) ? [] : [value]));
}

/** `Context<any>` is just `any` to the checker, so JSON would fill it. */
export function refuseContextOfAny({ context, type }: CheckedType, parameter: Node | undefined): void {
  if (!(type.flags & ts.TypeFlags.Any) || type.isErrorType()) return;
  const written = (parameter as { type?: Node } | undefined)?.type;
  if (!namesContext(context, written)) return;
  throw new Problem(
    'A `Context` of `any` is `any` to TypeScript, so it cannot be told from an argument that JSON fills.',
    'Say what it holds, or write Context<unknown>.',
    locationOf(written!),
  );
}
