// Finds the comments around a declaration in its file's text. The checker misses one that shares a line with the
// member before it, and Babel gives such a comment to both.
import { isDocComment } from './doc-comment.js';
import type { Location } from './problem.js';

/** Where a declaration stands in its file. */
export interface Span {
  readonly file: string;
  readonly text: string;
  /** Where runs of leading comments begin: after the previous token, and after each decorator or modifier. */
  readonly leadingAt: readonly number[];
  /** Where runs of trailing comments begin: before the declaration's `;` and, last, after it. */
  readonly trailingAt: readonly number[];
  /** Where comments inside its written type could begin, apart from those of the type's own members. */
  readonly insideAt?: readonly number[];
  /** Where the names begin that it destructures. */
  readonly patternAt?: readonly number[];
}

export interface Comment extends Location {
  readonly source: string;
}

const NEXT_COMMENT = /\s*(\/\/.*|\/\*[^]*?\*\/)/y;
const NEXT_COMMA = /\s*,/y;
const LINE_BREAK = /[\n\r]/;

/** The comments between `position` and the next token. */
export function commentsAt({ file, text }: Pick<Span, 'file' | 'text'>, position: number): Comment[] {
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
function leadingComments(span: Span): Comment[] {
  return span.leadingAt.flatMap((position, index) => {
    const followsSibling = index === 0 && position > 0 && !'{(['.includes(span.text[position - 1]!);
    return commentsAt(span, position).slice(followsSibling ? strayCommentsAt(span, position).length : 0);
  });
}

/** The comments that follow the declaration, and belong to no other. */
function trailingComments(span: Span): Comment[] {
  NEXT_COMMA.lastIndex = span.trailingAt.at(-1)!;
  const afterComma = NEXT_COMMA.test(span.text) ? [NEXT_COMMA.lastIndex] : [];
  return [...new Set([...span.trailingAt, ...afterComma])].flatMap((at) => strayCommentsAt(span, at));
}

/** The comments that are read: doc comments that stand directly before the declaration. */
export function docComments(span: Span): Comment[] {
  return leadingComments(span).filter(({ source }) => isDocComment(source));
}

/** Why a comment is not read, in the words of a message. */
export type Placement =
  | 'outside a doc comment'
  | 'after its declaration'
  | 'inside a type'
  | 'on a destructured name'
  | 'in a mapped type'
  | 'in a type argument';

/** A line of a doc comment that has itself been commented out, along with its declaration. */
const COMMENTED_OUT = /^\/\/(?:\s*\*|.*\/\*)/;

/** The other comments around the declaration that could hold a tag. */
export function unreadComments(span: Span): (readonly [Comment, Placement])[] {
  const plain = leadingComments(span).filter(({ source }) => !isDocComment(source));
  const inside = [...new Set(span.insideAt)].flatMap((at) => commentsAt(span, at));
  const inPattern = span.patternAt?.flatMap((at) => commentsAt(span, at)) ?? [];
  return [
    ...plain.map((comment) => [comment, 'outside a doc comment'] as const),
    ...trailingComments(span).map((comment) => [comment, 'after its declaration'] as const),
    ...inside.map((comment) => [comment, 'inside a type'] as const),
    ...inPattern.map((comment) => [comment, 'on a destructured name'] as const),
  ].filter(([{ source }]) => source.includes('@') && !COMMENTED_OUT.test(source));
}
