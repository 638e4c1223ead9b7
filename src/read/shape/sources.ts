// What an object type is put together from, as it is written: the parts of an intersection, the types that an
// interface extends, and the arguments of a mapped type.
import type { Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { ast } from '../../typescript/client.js';
import { alternativesAt, LIKENESS, likenessOf } from './likeness.js';
import type { Binding, Bindings, Inside, Speller } from './spelling.js';

export interface Source extends Inside {
  /** What the type parameters in the declarations of its fields stand for. */
  readonly own: Bindings;
  /** The written parts and bases that lead to it, from the outermost in. */
  readonly way: readonly Node[];
  /** Whether it is reached through a mapped or conditional type, which may keep nothing of it. */
  readonly isArgument: boolean;
}

export function heritageOf(declaration: Node): Node[] {
  if (!ast.isInterfaceDeclaration(declaration) && !ast.isClassLikeDeclaration(declaration)) return [];
  return [...(declaration.heritageClauses ?? [])].flatMap(({ types }) => [...types]);
}

/** The members of a union that `owner` has come from, as one member of `(A | B) & C` has from `A`. */
function membersIn({ context }: Speller, { node, bindings }: Inside, owner: Type | undefined): Node[] {
  if (!owner || !ast.isUnionTypeNode(node)) return [];
  return [...node.types].filter((member) =>
    alternativesAt(context, member, bindings).some((one) => likenessOf(context, one, owner) > LIKENESS.none),
  );
}

/** `root` and all that it is made from, nearest first. Parts that lead to no tag are left out. */
export function sourcesOf(speller: Speller, root: Inside | undefined, owner?: Type): Source[] {
  const sources = new Map<string, Source>();
  const add = (inside: Inside | undefined, way: readonly Node[], isArgument: boolean): void => {
    if (!inside || sources.has(inside.key)) return;
    const declarations = speller.declarationsAt(inside.node);
    const own =
      declarations.length > 0 ? speller.bind(inside.node, declarations, inside.bindings) : inside.bindings;
    sources.set(inside.key, { ...inside, own, way, isArgument });
  };
  add(root, [], false);
  for (const source of sources.values()) {
    const { node, own, way, isArgument } = source;
    const parts = ast.isIntersectionTypeNode(node)
      ? [...node.types]
      : [...speller.declarationsAt(node).flatMap(heritageOf), ...membersIn(speller, source, owner)];
    for (const part of parts) add(speller.spell(part, own).inside, [...way, part], isArgument);
    if (!ast.isMappedTypeNode(node) && !ast.isConditionalTypeNode(node)) continue;
    // Such a type has the fields of its arguments, or of the type that it looks into.
    for (const argument of own.values()) add(argument.spelling.inside, [...way, argument.node], true);
    if (ast.isMappedTypeNode(node) && node.type && ast.isIndexedAccessTypeNode(node.type))
      add(speller.spell(node.type.objectType, own).inside, way, true);
  }
  return [...sources.values()];
}

/** What the type parameters in the declarations of an object's fields stand for. The nearest use of a generic wins. */
export function fieldBindings(sources: readonly Source[]): Bindings {
  const all = new Map<Node, Binding>();
  for (const [parameter, binding] of sources.flatMap(({ own }) => [...own]))
    if (!all.has(parameter)) all.set(parameter, binding);
  return all;
}
