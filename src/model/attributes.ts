import { commentLines, isDocComment, parseDoc } from './doc-comment.js';
import { type Location, Problem } from './problem.js';

/** Where a member stands in its file. */
export interface MemberSpan {
  readonly file: string;
  readonly text: string;
  /** Where runs of leading comments begin: after the previous token, and after each decorator or modifier. */
  readonly leadingAt: readonly number[];
  /** Where runs of trailing comments begin: before the member's `;` and after it. */
  readonly trailingAt: readonly number[];
}

interface Comment extends Location {
  readonly source: string;
}

const NEXT_COMMENT = /\s*(\/\/.*|\/\*[^]*?\*\/)/y;
const LINE_BREAK = /[\n\r]/;

/** The comments between `position` and the next token. */
function commentsAt({ file, text }: MemberSpan, position: number): Comment[] {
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

/** The comments at `position` that stand before no member: they end the line above, or the whole body. */
function strayCommentsAt(span: MemberSpan, position: number): Comment[] {
  const { text } = span;
  const comments = commentsAt(span, position);
  if (comments.length === 0) return [];
  if (/[};,]|^$/.test(nextToken(text, comments.at(-1)!.end).first ?? '')) return comments;
  const onLine = comments.filter(({ start }) => !LINE_BREAK.test(text.slice(position, start)));
  return onLine.length > 0 && nextToken(text, onLine.at(-1)!.end).onNewLine ? onLine : [];
}

const OPENING_TAGS = /^\s*(?:@[\w-]+\b[\s,.]*)+/;
const CLOSING_TAG = /(?<=\s)@[\w-]+(?=\s*$)/;
/** These take prose. After any other tag a last `@skip` may be meant as text, as in `@sql … offset @skip`. */
const PROSE_TAG = /^\s*@(deprecated|internal|param|remarks|returns?|see|since|throws)\b/;

/** The marks, in any letter case, that a comment appears to set. */
function attemptedMarks({ source }: Comment, marks: readonly string[]): string[] {
  const isDoc = isDocComment(source);
  const written = commentLines(source).flatMap((line) => {
    const closing = !isDoc || PROSE_TAG.test(line) ? CLOSING_TAG.exec(line) : null;
    return `${OPENING_TAGS.exec(line)?.[0] ?? ''} ${closing?.[0] ?? ''}`.match(/[\w-]+/g) ?? [];
  });
  const tags = isDoc ? [...parseDoc([source]).tags.keys()] : [];
  return [...written, ...tags].filter((name) => marks.includes(name.toLowerCase()));
}

function nearMiss(comment: Comment, name: string, problem: string): Problem {
  const form = `/** @${name.toLowerCase()} */`;
  return new Problem(`@${name} ${problem}`, `Write ${form} directly before the member.`, comment);
}

function refuseMisspelt(comment: Comment, marks: readonly string[]): void {
  for (const name of attemptedMarks(comment, marks)) {
    if (!isDocComment(comment.source)) throw nearMiss(comment, name, 'has no effect outside a doc comment.');
    if (!marks.includes(name)) throw nearMiss(comment, name, 'has no effect: marks are lower case.');
    if (!parseDoc([comment.source]).tags.has(name)) {
      throw nearMiss(comment, name, 'has no effect: it reads as the text of the tag before it.');
    }
  }
}

/**
 * The doc comments that stand directly before a member, for `parseDoc`.
 * Throws where a comment comes close to setting one of `marks` but would not count.
 */
export function docCommentsOf(span: MemberSpan, marks: readonly string[]): string[] {
  for (const comment of span.trailingAt.flatMap((position) => strayCommentsAt(span, position))) {
    const [name] = attemptedMarks(comment, marks);
    if (name !== undefined) throw nearMiss(comment, name, 'has no effect after its member.');
  }
  const leading = span.leadingAt.flatMap((position, index) => {
    const followsMember =
      index === 0 && position > 0 && span.text[position - 1] !== '{' && span.text[position - 1] !== '(';
    const trailingPrevious = followsMember ? strayCommentsAt(span, position).length : 0;
    return commentsAt(span, position).slice(trailingPrevious);
  });
  for (const comment of leading) refuseMisspelt(comment, marks);
  return leading.map(({ source }) => source).filter(isDocComment);
}
