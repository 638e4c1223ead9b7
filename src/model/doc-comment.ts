// Splits a comment into its description and its tags. Unlike TypeScript, it does not end a tag's text at every `@`.
import { type Role, roleOf } from './tag-roles.js';
import { isMark } from './tags.js';

export interface Tag {
  readonly name: string;
  /** It starts with a line break if nothing follows the tag on its own line. */
  readonly text: string;
}

/** An `@word` that could be a tag or a part of the text. */
export interface Doubt extends Tag {
  /** The tag in whose text it stands, unless that is the description. */
  readonly host: string | undefined;
}

/** A tag that is written in braces, or with a space after its `@`, and so is none. */
export interface Slip extends Tag {
  readonly written: string;
}

export interface DocComment {
  readonly description: string;
  readonly tags: readonly Tag[];
  readonly doubts: readonly Doubt[];
  readonly slips: readonly Slip[];
}

/** Code and inline tags, which are passed over, or an `@word` that is not in an email address and is not escaped. */
const CODE_OR_MENTION =
  /^[ \t]*```[^`\n]*\n[^]*?^[ \t]*```|(?<!`)(`+)[^`\n]+\1|\{@[^{}]*\}|(?:(?<![\w\\])|(?<=(?:^|\s)@\w+))@([\p{L}_$][\p{L}\p{N}_$-]*)/gmu;
/** Code, which is passed over, or `{@word`, or `@ word` where a tag could start. */
const CODE_OR_SLIP =
  /^[ \t]*```[^`\n]*\n[^]*?^[ \t]*```|(?<!`)(`+)[^`\n]+\1|(?:\{ ?@|(?<=^[ \t]{0,40}|[.!?] |@\w{1,40}(?: [\d.-]{1,40})? )@[ \t]+)([a-z][\w-]*)/gim;
/** The rest of `@acme/cli`, or of `@example.com`. */
const REST_OF_NAME = /\/[\w*]|\.\w/y;

export function isDocComment(comment: string): boolean {
  return comment.startsWith('/**') && comment !== '/**/';
}

/** The text of a comment of any style, without its delimiters and its margin. */
function bodyOf(comment: string): string {
  if (comment.startsWith('//')) return comment.replace(/^\/+/, '');
  return comment
    .slice(2, -2)
    .replace(/(?<=\s)\*+$/, '')
    .split(/\r\n|[\r\n\u2028\u2029]/)
    .map((line) => line.replace(/^\s*\*+ ?/, '').trimEnd())
    .join('\n');
}

interface Found {
  readonly name: string;
  /** Where its `@` is. */
  readonly start: number;
  /** Where its text begins. */
  readonly end: number;
}

function mentionsIn(body: string): Found[] {
  return [...body.matchAll(CODE_OR_MENTION)].flatMap(({ 0: whole, 2: name, index: start }) => {
    const end = (REST_OF_NAME.lastIndex = start + whole.length);
    // Other tools constrain elements with `@items.minimum`, which must not pass for a host name.
    return name && (isMark(name) || name === 'items' || !REST_OF_NAME.test(body)) ? { name, start, end } : [];
  });
}

function slipsIn(body: string, parameterNames: () => readonly string[]): Slip[] {
  return [...body.matchAll(CODE_OR_SLIP)].flatMap(({ 0: start, 2: name, index }) => {
    if (!name) return [];
    const isBraced = start.startsWith('{');
    // A placeholder, as in `@route /users/{@id}`.
    if (isBraced && /\S/.test(body[index - 1] ?? '') && parameterNames().includes(name)) return [];
    const line = lineAt(body, index + start.length);
    const text = isBraced ? line.replace(/\}[^}]*$|\}\s.*/, '') : line.split(' @', 1)[0]!;
    return { name, text: text.trim(), written: isBraced ? `${start}}` : start };
  });
}

/** The rest of a line, cut short so that the work stays linear. */
function lineAt(body: string, from: number): string {
  return body.slice(from, from + 600).split('\n', 1)[0]!;
}

/** A role depends on how a text starts and ends, so the middle of a long one is left out. That keeps the work linear. */
function endsOf(body: string, from: number, to: number): string {
  return to - from > 600 ? body.slice(from, from + 200) + body.slice(to - 400, to) : body.slice(from, to);
}

/** `parameterNames` are those of the documented function, which its tags may use as placeholders. */
export function parseComment(
  comment: string,
  parameterNames: () => readonly string[] = () => [],
): DocComment {
  const body = bodyOf(comment);
  const mentions = mentionsIn(body);
  const parameters = mentions.length > 1 ? parameterNames() : [];
  const found: (Found & Role)[] = [];
  const doubts: Doubt[] = [];
  for (const [index, mention] of mentions.entries()) {
    const { name, start, end } = mention;
    const host = found.at(-1);
    const after = endsOf(body, end, mentions[index + 1]?.start ?? body.length);
    const role = roleOf({
      name,
      // After a tag that is a word of a sentence, the sentence goes on.
      host: host?.isText ? undefined : host?.name,
      before: endsOf(body, host?.isText ? host.start : (host?.end ?? 0), start),
      after,
      restOfLine: lineAt(body, end),
      isParameter: parameters.includes(name),
    });
    if (role.isDoubtful) doubts.push({ name, text: after.trim(), host: host?.name });
    if (role.isTag) found.push({ ...mention, ...role });
  }

  const textBetween = (from: number, next: Found | undefined): string =>
    body
      .slice(from, next?.start)
      .replace(next ? /(?:^\s*[/&]|[,;]|\n *[-*•])[ \t]*$/ : /$/, '')
      .replace(/^[^\S\n]+/, '')
      .trimEnd();
  // A tag that is also a word of a sentence ends only the text of another such tag.
  const nextAfter = (index: number): Found | undefined => {
    let next = index + 1;
    while (found[next]?.isText && !found[index]?.isText) next++;
    return found[next];
  };
  return {
    description: textBetween(0, nextAfter(-1)).trim(),
    tags: found.map(({ name, end }, index) => ({ name, text: textBetween(end, nextAfter(index)) })),
    doubts,
    slips: slipsIn(body, parameterNames),
  };
}
