// Finds the comments around a declaration in its file's text. The checker misses one that shares a line with the
// member before it, and Babel gives such a comment to both.
import type { Location } from './problem.js';

/** Where a declaration stands in its file. */
export interface Span {
  readonly file: string;
  readonly text: string;
  /** Where runs of leading comments begin: after the previous token, and after each decorator or modifier. */
  readonly leadingAt: readonly number[];
  /** Where runs of trailing comments begin: before the declaration's `;` and, last, after it. */
  readonly trailingAt: readonly number[];
}

export interface Comment extends Location {
  readonly source: string;
}

const NEXT_COMMENT = /\s*(\/\/.*|\/\*[^]*?\*\/)/y;
const NEXT_COMMA = /\s*,/y;
const LINE_BREAK = /[\n\r]/;

/** The comments between `position` and the next token. */
function commentsAt({ file, text }: Span, position: number): Comment[] {
  const comments: Comment[] = [];
  NEXT_COMMENT.lastIndex = position;
  for (let match; (match = NEXT_COMMENT.exec(text));) {
    const source = match[1]!;
    const end = NEXT_COMMENT.lastIndex;
    comments.push({ file, text, source, start: end - source.length, end });
  }
  return comments;
}

function nextToken(text: string, position: number): { first: string | undefined; onNewLine: boolean } {
  let index = position;
  while (/\s/.test(text[index] ?? '')) index++;
  return { first: text[index], onNewLine: LINE_BREAK.test(text.slice(position, index)) };
}

/** The comments at `position` that stand before no declaration: they end the line above, or the whole list. */
function strayCommentsAt(span: Span, position: number): Comment[] {
  const { text } = span;
  const comments = commentsAt(span, position);
  if (comments.length === 0) return [];
  if (/[});,]|^$/.test(nextToken(text, comments.at(-1)!.end).first ?? '')) return comments;
  const onLine = comments.filter(({ start }) => !LINE_BREAK.test(text.slice(position, start)));
  return onLine.length > 0 && nextToken(text, onLine.at(-1)!.end).onNewLine ? onLine : [];
}

/** The comments that stand directly before the declaration. */
export function leadingComments(span: Span): Comment[] {
  return span.leadingAt.flatMap((position, index) => {
    const followsSibling = index === 0 && position > 0 && !'{(['.includes(span.text[position - 1]!);
    return commentsAt(span, position).slice(followsSibling ? strayCommentsAt(span, position).length : 0);
  });
}

/** The comments that follow the declaration, and belong to no other. */
export function trailingComments(span: Span): Comment[] {
  NEXT_COMMA.lastIndex = span.trailingAt.at(-1)!;
  const afterComma = NEXT_COMMA.test(span.text) ? [NEXT_COMMA.lastIndex] : [];
  return [...new Set([...span.trailingAt, ...afterComma])].flatMap((at) => strayCommentsAt(span, at));
}
