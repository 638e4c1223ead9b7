// The grammar of a doc comment. Unlike TypeScript's, it does not end a tag's text at an inner `@`.
import { isMark, ruleOf } from './tags.js';

/** A comment's opening prose, or one tag with its text. */
export interface Section {
  readonly tag: string | undefined;
  /** The first is what follows the tag on its line. */
  readonly lines: string[];
  /** The text before the tag on its line or, for a tag that starts a line, the line above. */
  readonly before: string;
  readonly startsLine: boolean;
  readonly isInCodeBlock: boolean;
}

const LEADING_TAG = /^\s*@([\p{L}_$][\p{L}\p{N}_$-]*)/u;
const CODE_OR_TAG = /`[^`]*`|\{@[^}]*\}|\s@[\p{L}_$]/gu;
const SCOPED_PACKAGE = /^\s*@([a-z][a-z\d._-]*)\/[\w*]/;
const FINISHED = /(?:^|[.!?:;]["')\]]*)$/;

export function isDocComment(comment: string): boolean {
  return comment.startsWith('/**') && comment !== '/**/';
}

/** The lines of a comment of any style, without its delimiters and margin. */
export function commentLines(comment: string): string[] {
  if (comment.startsWith('//')) return [comment.replace(/^\/+/, '')];
  return comment
    .slice(2, -2)
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^\s*\*+ ?/, ''));
}

function leadingTag(text: string): RegExpExecArray | null {
  const scope = SCOPED_PACKAGE.exec(text)?.[1];
  return scope === undefined || isMark(scope) ? LEADING_TAG.exec(text) : null;
}

/** Where a tag starts in a line of prose. Code spans, inline `{@link}` tags and names of packages are prose. */
function tagStartInProse(line: string): number {
  for (const { 0: found, index } of line.matchAll(CODE_OR_TAG))
    if (/^\s/.test(found) && leadingTag(line.slice(index))) return index;
  return line.length;
}

export function sectionsOf(comment: string): Section[] {
  let section: Section = { tag: undefined, lines: [], before: '', startsLine: true, isInCodeBlock: false };
  const sections = [section];
  let isInCodeBlock = false;
  for (let line of commentLines(comment)) {
    if (/^\s*```[^`]*$/.test(line)) isInCodeBlock = !isInCodeBlock;
    for (let startsLine = true; ; startsLine = false) {
      const tag = leadingTag(line);
      if (tag) {
        const before = section.lines.at(-1)?.trim() ?? '';
        sections.push((section = { tag: tag[1], lines: [], before, startsLine, isInCodeBlock }));
        line = line.slice(tag[0].length);
      }
      const ownsLine = section.tag !== undefined && !isMark(section.tag);
      const end = ownsLine ? line.length : tagStartInProse(line);
      section.lines.push(line.slice(0, end));
      if (end === line.length) break;
      line = line.slice(end);
    }
  }
  return sections;
}

function joinLines(lines: readonly string[]): string {
  return lines.map((line) => line.trimEnd()).join('\n');
}

export function textOf({ lines }: Section): string {
  return joinLines(lines).trim();
}

/** Whether `text` is empty, or ends as a sentence does. */
export function isFinished(text: string): boolean {
  return FINISHED.test(text.trim());
}

/** Whether the tag reads as a word of the sentence before it. */
export function continuesSentence(section: Section): boolean {
  if (isFinished(section.before)) return false;
  if (isMark(section.tag)) return section.lines[0]!.trim() !== '';
  if (section.startsLine || ruleOf(section.tag)?.value === 'prose') return false;
  // A pattern may end in `.` or `?`, but is not made of words.
  return (ruleOf(section.tag) ? /^[\p{L}\p{N}\s,;'’-]*[.!?]$/u : /[.!?]$/).test(textOf(section));
}

/** Whether a mark may be meant as a word. It is not if it opens a line, or closes one after a whole sentence. */
export function isInProse(mark: Section): boolean {
  if (mark.isInCodeBlock || continuesSentence(mark)) return true;
  if (mark.startsLine || /^[,.]?$/.test(mark.before)) return false;
  return !isFinished(mark.before) || /[\p{L}\p{N}]/u.test(mark.lines[0]!);
}

/** The opening prose of one comment. A sentence that mentions a tag is kept whole. */
export function descriptionOf([opening, ...tags]: readonly Section[]): string {
  let description = joinLines(opening!.lines);
  for (const section of tags) {
    if (!continuesSentence(section)) break;
    description += `${section.startsLine ? '\n' : ' '}@${section.tag}${joinLines(section.lines)}`;
  }
  return description.trim();
}
