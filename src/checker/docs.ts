import type { Node } from 'typescript/ast';
import { type Doc, parseDoc } from '../model/doc-comment.js';
import { docCommentsOf, type MemberSpan } from '../model/member-doc.js';
import { isInstalled } from '../project/paths.js';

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
