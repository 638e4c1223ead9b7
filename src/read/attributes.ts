import type { Node } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import { docCommentsOf, type MemberSpan } from '../model/attributes.js';
import { type Doc, parseDoc } from '../model/doc-comment.js';
import { isInstalled } from '../project/paths.js';
import { ast, ts } from '../typescript/client.js';
import { declarationsOf, type ReadContext } from './context.js';

const INTERFACE_MARKS = ['skip', 'mut', 'consumes'];

function spanOf(declaration: Node): MemberSpan {
  const { fileName: file, text } = declaration.getSourceFile();
  const { modifiers = [] } = declaration as { modifiers?: readonly Node[] };
  let lastChildEnd = declaration.end;
  declaration.forEachChild((child) => void (lastChildEnd = child.end));
  return {
    file,
    text,
    leadingAt: [declaration.pos, ...modifiers.map(({ end }) => end)],
    trailingAt: [lastChildEnd, declaration.end],
  };
}

/** Read from the text, because the checker misses a comment that shares a line with the previous member. */
export function readDoc(declarations: readonly Node[], marks: readonly string[] = INTERFACE_MARKS): Doc {
  const comments = declarations.map(spanOf).flatMap(
    // Users cannot correct a near miss in someone else's package.
    (span) => docCommentsOf(span, isInstalled(span.file) ? [] : marks),
  );
  return parseDoc([...new Set(comments)]);
}

type MembersByName = ReadonlyMap<string, Symbol>;

/** Every member of a class or interface asks for the same bases. */
const basesAt = new WeakMap<ReadContext, Map<Node, MembersByName>>();

function membersOfBase(context: ReadContext, base: Node): MembersByName {
  let known = basesAt.get(context);
  if (!known) basesAt.set(context, (known = new Map()));
  if (!known.has(base)) {
    const properties = context.checker.getTypeAtLocation(base).getProperties();
    known.set(base, new Map(properties.map((property) => [property.escapedName, property])));
  }
  return known.get(base)!;
}

/** The declarations of the same member in the types that its class or interface extends or implements. */
function overridden(context: ReadContext, name: string, declaration: Node): Node[] {
  const owner = declaration.parent;
  const isStatic = ((declaration as { modifierFlags?: number }).modifierFlags ?? 0) & ts.ModifierFlags.Static;
  if (isStatic || !(ast.isInterfaceDeclaration(owner) || ast.isClassLikeDeclaration(owner))) return [];
  const bases = owner.heritageClauses?.flatMap(({ types }) => [...types]) ?? [];
  return bases.flatMap((base) => declarationsOf(context, membersOfBase(context, base).get(name)));
}

/** A member's doc. One with no doc comment of its own has that of the member it overrides, as editors show it. */
export function readMemberDoc(context: ReadContext, name: string, declarations: readonly Node[]): Doc {
  const seen = new Set(declarations);
  for (let level = declarations; ;) {
    const doc = readDoc(level.map((node) => (ast.isVariableDeclaration(node) ? node.parent.parent : node)));
    if (doc.description !== undefined || doc.tags.size > 0) return doc;
    level = level
      .flatMap((node) => overridden(context, name, node))
      .filter((node) => !seen.has(node) && seen.add(node));
    if (level.length === 0) return doc;
  }
}
