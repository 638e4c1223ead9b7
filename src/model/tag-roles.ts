// Decides whether an `@word` in a comment starts a tag, or is a word of the text around it.
import { hasValue } from './tag-values.js';
import { changesDecoding, isMark, isProseTag, type ValueTagName, valueTagNamed } from './tags.js';

/** An `@word`, with what stands around it. */
export interface Mention {
  readonly name: string;
  /** The tag in whose text it stands. It is `undefined` in the description. */
  readonly host: string | undefined;
  /** The host's text so far. */
  readonly before: string;
  /** What follows, up to the next `@word`. */
  readonly after: string;
  /** What follows, to the end of its line. */
  readonly restOfLine: string;
  /** Whether the documented function has a parameter of this name. */
  readonly isParameter: boolean;
}

export interface Role {
  readonly isTag: boolean;
  /** Whether it stays in its host's text. `Ask @ada about it.` is both a whole sentence and a tag. */
  readonly isText: boolean;
  /** It could be meant either way. The role is then a guess, which is used only where nobody can mend the comment. */
  readonly isDoubtful?: boolean;
}

const TAG: Role = { isTag: true, isText: false };
const TEXT: Role = { isTag: false, isText: true };
const BOTH: Role = { isTag: true, isText: true };

function doubtful(guess: Role): Role {
  return { ...guess, isDoubtful: true };
}

const WORD = /[\p{L}\p{N}]/u;
const FULL_STOP = /[.!?]\s*$/;
const END_OF_SENTENCE = /(?:[.!?:;。！？]["')\]]*|\n\n)\s*$/;
const QUERY =
  /^\s*(?:(?:select|with|exec|execute|call)\s|update\s[^]*\sset\s|(?:insert|delete|merge)\s+(?:into|from)\s)/i;
/** What a value follows in a query, as in `id = @id` and `limit @count`. */
const BEFORE_QUERY_VALUE =
  /(?:[=<>(,+|%-]|\b(?:and|or|not|in|is|i?like|between|limit|offset|top|set|where|when|then|else|values))\s*$/i;
const BEFORE_FIRST_QUERY_VALUE = /^\s*(?:select|(?:exec|execute|call)\s+\S+)\s+$/i;
const QUERY_GOES_ON = /^\s+(?:and|or|as|from|where|order|group|limit|offset|returning|then|else|end)\s/i;

function firstLine(text: string): string {
  return text.split('\n', 1)[0]!;
}

/** The host's text on the mention's own line. */
function lineBefore({ before }: Mention): string {
  return before.slice(before.lastIndexOf('\n') + 1);
}

/** Whether only a margin, or the bullet of a list, stands before it on a new line. */
function startsLine(mention: Mention): boolean {
  return mention.before.includes('\n') && /^\s*(?:[-*•]\s+)?$/.test(lineBefore(mention));
}

function isInProse({ host }: Mention): boolean {
  return host === undefined || isMark(host) || isProseTag(host);
}

/** Whether nothing, or a whole sentence, stands before it. */
function followsBreak({ before }: Mention): boolean {
  return /^[\s,/&•*-]*$/.test(before) || END_OF_SENTENCE.test(before);
}

/** Whether it is joined to the sign before it, as in `(@skip)`. */
function isJoined(mention: Mention): boolean {
  return /[^\s.,;]$/.test(mention.before) && !followsBreak(mention);
}

/** Whether the host's text is one value, as in `@audit orders @role admin`. */
function followsOneValue(mention: Mention): boolean {
  return (
    !isInProse(mention) &&
    /^\s*(?:\S+(?:(?<=,)\s+\S+)*|"[^"]*"|'[^']*'|\(.*\)|\[.*\]|\{.*\})\s*$/s.test(mention.before)
  );
}

/** Whether the sentence before it goes on after it, on its line or the next. */
function sentenceGoesOn({ after }: Mention): boolean {
  return /^[,;]?\s+\p{Ll}/u.test(after);
}

/** Whether it names a parameter in the text of a tag, and has no text of its own as a tag would. */
function mayBePlaceholder(mention: Mention): boolean {
  const { isParameter, host, before, after } = mention;
  const isInValue = (!isInProse(mention) || host === 'example') && !startsLine(mention) && WORD.test(before);
  return isParameter && isInValue && !/^[ \t]+[\p{L}\p{N}"']/u.test(after);
}

/** Whether it is plainly a part of a string, a pattern or a query. */
function isInCode(mention: Mention): boolean {
  const { name, host, before, after, isParameter } = mention;
  const isQuery = !isInProse(mention) && QUERY.test(before);
  if (isQuery && BEFORE_QUERY_VALUE.test(before) && !followsOneValue(mention)) return true;
  if (startsLine(mention)) return false;
  const isQuoted = (quote: string): boolean =>
    lineBefore(mention).split(quote).length % 2 === 0 && mention.restOfLine.includes(quote);
  if (/["']$/.test(before) && after.startsWith(before.at(-1)!)) return true;
  if (host?.toLowerCase() === 'pattern')
    return !/\s$/.test(before) || /^\S/.test(after) || name.includes('$');
  if (isInProse(mention) && host !== 'example') return false;
  if ((/(?:^|[\s[{(:,=])"[^"]*$/.test(before) && isQuoted('"')) || (isQuery && isQuoted("'"))) return true;
  if (/(?:\s[=<>!]+|\w=)\s*$/.test(before)) return true;
  if (!isParameter) return false;
  if (isQuery && QUERY_GOES_ON.test(after)) return true;
  return mayBePlaceholder(mention) && (/[^\s.,;]$/.test(before) || BEFORE_FIRST_QUERY_VALUE.test(before));
}

function roleOfMark(mention: Mention): Role {
  const line = firstLine(mention.after);
  // Swagger has a tag of the same name, for a media type.
  if (/^\s+\w+\/\w/.test(line) || isJoined(mention)) return doubtful(TEXT);
  if (mention.before.trim() === '') return TAG;
  if (startsLine(mention))
    return isInProse(mention) && !followsBreak(mention) && WORD.test(line) && sentenceGoesOn(mention)
      ? doubtful(TEXT)
      : TAG;
  if (followsBreak(mention) || followsOneValue(mention)) return WORD.test(line) ? doubtful(TEXT) : TAG;
  return doubtful(line.trim() === '' && !sentenceGoesOn(mention) ? TAG : TEXT);
}

/** For a constraint or a default. */
function roleOfValueTag(mention: Mention, name: ValueTagName): Role {
  const { after } = mention;
  const line = firstLine(after).trim();
  // `Without it, the @default value is used` sets nothing that could be lost.
  const onlyNamesIt = name === 'default' && !hasValue(name, line.split(/[\s)]/, 1)[0]!);
  const asText = onlyNamesIt ? TEXT : doubtful(TEXT);
  if (isJoined(mention)) return asText;
  if (startsLine(mention) || followsBreak(mention) || followsOneValue(mention)) return TAG;
  const endsSentence = FULL_STOP.test(after);
  if (!endsSentence && !/\s\p{Ll}+\s/u.test(` ${line}`)) return TAG;
  const wraps = !line.endsWith('.') && /^.*\n\s*\p{Ll}/u.test(after);
  // The last sign of `Code @pattern abc?` could belong to the pattern or to the sentence.
  const isClear = name === 'pattern' ? /^\S*[^\s.!?]$/.test(line) : hasValue(name, after);
  return isClear && !wraps ? { isTag: true, isText: endsSentence } : asText;
}

/** For a tag of JSDoc's, or of the user's own. */
function roleOfOtherTag(mention: Mention): Role {
  if (isJoined(mention)) {
    // `Removes it (@role admin)` may mean the tag.
    const hasText = /[([*]$/.test(mention.before) && /^ +\w/.test(mention.after);
    return hasText && isInProse(mention) ? doubtful(TEXT) : TEXT;
  }
  if (startsLine(mention) || followsBreak(mention) || isProseTag(mention.name)) return TAG;
  if (FULL_STOP.test(mention.after) || (isInProse(mention) && FULL_STOP.test(mention.restOfLine)))
    return BOTH;
  return isInProse(mention) || (followsOneValue(mention) && !mention.isParameter) ? TAG : doubtful(BOTH);
}

export function roleOf(mention: Mention): Role {
  const { name, after } = mention;
  const isMarkName = isMark(name.toLowerCase());
  // `offset @skip` is a part of its query only if there is such a parameter.
  if (isInCode(mention))
    return isMarkName && !mention.isParameter && !/^["']/.test(after) ? doubtful(TEXT) : TEXT;
  // Nothing tells the tag in `@audit orders @admin` from the placeholder in `@key user @id`.
  if (mayBePlaceholder(mention)) return mention.host === 'example' ? TEXT : doubtful(TEXT);
  if (isMarkName) return roleOfMark(mention);
  const valueTag = valueTagNamed(name, after);
  return valueTag && changesDecoding(valueTag) ? roleOfValueTag(mention, valueTag) : roleOfOtherTag(mention);
}
