export interface Doc {
  readonly description: string | undefined;
  /** A tag's text by its name, without the `@`. A bare mark has the text `''`. */
  readonly tags: ReadonlyMap<string, string>;
}

/** The tags that dynkit acts on. They take no text, so several can share a line. */
export const MARKS: readonly string[] = ['skip', 'mut', 'consumes', 'shared', 'dylo', 'impl'];

const LEADING_TAG = /^\s*@([\p{L}_$][\p{L}\p{N}_$-]*)/u;
const CODE_OR_TAG = /`[^`]*`|\{@[^}]*\}|\s@[\p{L}_$]/gu;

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

/** Where a tag starts in a line of prose. Code spans and inline `{@link}` tags are prose. */
function tagStartInProse(line: string): number {
  for (const match of line.matchAll(CODE_OR_TAG)) if (/^\s/.test(match[0])) return match.index;
  return line.length;
}

interface Section {
  tag: string | undefined;
  lines: string[];
}

function splitSections(comment: string): Section[] {
  let section: Section = { tag: undefined, lines: [] };
  const sections = [section];
  for (let line of commentLines(comment)) {
    for (;;) {
      const tag = LEADING_TAG.exec(line);
      if (tag) {
        section = { tag: tag[1], lines: [] };
        sections.push(section);
        line = line.slice(tag[0].length);
      }
      const ownsLine = section.tag !== undefined && !MARKS.includes(section.tag);
      const end = ownsLine ? line.length : tagStartInProse(line);
      section.lines.push(line.slice(0, end));
      if (end === line.length) break;
      line = line.slice(end);
    }
  }
  return sections;
}

/** Reads doc comments as one. Unlike TypeScript, it does not end a tag's text at an inner `@`. */
export function parseDoc(comments: readonly string[]): Doc {
  const descriptions: string[] = [];
  const tags = new Map<string, string>();
  for (const { tag, lines } of comments.flatMap(splitSections)) {
    const text = lines
      .map((line) => line.trimEnd())
      .join('\n')
      .trim();
    if (tag !== undefined) tags.set(tag, [tags.get(tag), text].filter(Boolean).join('\n'));
    else if (text) descriptions.push(text);
  }
  return { description: descriptions.join('\n') || undefined, tags };
}
