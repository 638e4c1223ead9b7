// Comments that seem to set a tag and do not, or that could be read in two ways. Each stops the build, since a mark
// that was lost could expose a method, and one that was applied by accident could hide it.
import type { Comment, Placement } from './comments.js';
import { CONSTRAINT_NAMES } from './constraint-rules.js';
import { type DocComment, type Doubt, parseComment, type Slip, type Tag } from './doc-comment.js';
import { Problem } from './problem.js';
import { hasValue } from './tag-values.js';
import {
  actsOn,
  changesDecoding,
  isMark,
  isOwnTag,
  MARKS,
  nameMeantBy,
  TAG_PLACES,
  type TagPlace,
  valueTagNamed,
} from './tags.js';
import { asWritten, type Mistake, valueTagOf, wouldHold } from './value-tags.js';

/** A tag that may have been meant, and why it does not hold. Whether that matters depends on who reads it. */
export interface MistakenTag extends Tag {
  readonly mistake: Mistake;
}

/** The tags that JSDoc, TSDoc, TypeDoc and Javadoc write in braces. */
const INLINE_TAG =
  /^(?:link(?:code|plain)?|tutorial|label|include(?:code)?|code|literal|snippet|value|index|docroot|type)$/i;

/** What people who know other validators write for a constraint. */
const SHORT_NAMES = new Map([
  ['min', 'minimum'],
  ['max', 'maximum'],
  ['minlen', 'minLength'],
  ['maxlen', 'maxLength'],
  ['int', 'integer'],
  ['regex', 'pattern'],
  ['regexp', 'pattern'],
]);

/** A mark in another letter case, or with a letter swapped, doubled or left out. `@put` is not `@mut`. */
function misspeltMark({ name, text }: Tag): MistakenTag | undefined {
  const lower = name.toLowerCase();
  const mark = isMark(lower) ? lower : /^(?:\n|$)/.test(text) && nameMeantBy(lower, Object.keys(MARKS));
  if (!mark || mark === name || Array.from(lower).some((letter) => !mark.includes(letter))) return undefined;
  const problem = `@${name} has no effect: the mark is spelt @${mark}.`;
  return { name: mark, text, mistake: [problem, `Write @${mark}.`] };
}

/** A tag of the user's own is taken for a slip only if a value for the constraint follows it. */
function misspeltConstraint(tag: Tag): MistakenTag | undefined {
  if (valueTagNamed(tag.name, tag.text)) return undefined;
  // The value may be joined to the name, as in `@min(3)`, `@min: 3` and `@minimum3`.
  const [, written = '', digits = ''] = /^(.*?)(\d*)$/.exec(tag.name)!;
  const text = (digits + tag.text).replace(/^\((.*)\)|^[:=]\s*/, '$1');
  const mistaken = (name: string, remedy: string): MistakenTag => {
    const problem = `@${tag.name} is no constraint that dynkit knows, so it would not be checked.`;
    return { name, text, mistake: [problem, remedy] };
  };
  if (/^(?:min|max)properties$/i.test(written))
    return mistaken('minItems', 'Remove it, and count the keys in your own code.');
  if (written === 'items' && text.startsWith('.'))
    return mistaken('minItems', 'To constrain the elements, put the tag on a type alias, and list that.');
  const meant =
    SHORT_NAMES.get(written.toLowerCase()) ?? nameMeantBy(written, [...CONSTRAINT_NAMES, 'default']);
  const name = meant && valueTagNamed(meant, text);
  return name && hasValue(name, text)
    ? mistaken(name, `If you mean @${name}, write that. If not, give your tag another name.`)
    : undefined;
}

function inDoubt({ name, text, host }: Doubt): MistakenTag {
  const problem = changesDecoding(valueTagNamed(name, text))
    ? `@${name} reads as a part of a sentence, so it would not be checked.`
    : `@${name} could be a tag, or a part of ${host ? `the text of @${host}` : 'the sentence'}.`;
  const remedy = `If it is a tag, give it a line of its own. If it is only a word, write it in backticks: \`@${name}\`.`;
  return { name, text, mistake: [problem, remedy] };
}

function malformed({ name, text, written }: Slip): MistakenTag | undefined {
  const valueTag = valueTagNamed(name, text);
  const isText = valueTag ? !hasValue(valueTag, text) : written.startsWith('{') && INLINE_TAG.test(name);
  const remedy = `Write @${name}, with no braces around it and no space after the @. If it is only text, put it in backticks.`;
  return isText
    ? undefined
    : { name, text, mistake: [`${written} is not a tag, so it has no effect.`, remedy] };
}

/** For a doc comment that stands before its declaration. */
export function mistakesIn({ tags, doubts, slips }: DocComment): MistakenTag[] {
  const misspelt = tags.map((tag) => misspeltMark(tag) ?? misspeltConstraint(tag));
  return [...misspelt, ...doubts.map(inDoubt), ...slips.map(malformed)].filter((tag) => tag !== undefined);
}

/** Whether the file has such a tag in a doc comment, or asks for it, so that the name means something to its program. */
function isUsedInFile(name: string, { text }: Comment): boolean {
  const before = String.raw`(?:/\*\*|^[ \t]*\*)(?:(?!\*/).)*@|\btag: ['"]|\btags(?:\??\.|\[['"])`;
  return new RegExp(String.raw`(?:${before})${name.replaceAll('$', '\\$')}(?![\w-])`, 'm').test(text);
}

/** Notes for people, and what JSDoc says of a declaration. */
const REMARK = /^(?:bug|hack|xxx|abstract|async|private|protected|public|readonly|static|type)$/;

/** Whether it starts a line, and is neither a decorator, as in `// @Get()`, nor a note, as in `// @ada: why?`. */
function standsAsTag(name: string, { source }: Comment): boolean {
  const isWord = /^[a-z][\w-]*$/.test(name) && !REMARK.test(name);
  return isWord && new RegExp(String.raw`^[ \t/*]*@${name}(?![^\s*])`, 'm').test(source);
}

/** Where a tag belongs, if that is not before the declaration that it stands in. */
const PROPER_PLACES: Partial<Record<Placement, string>> = {
  'on a destructured name': "that field in the parameter's type",
  'in a type argument': 'a type alias, and name that here',
  'in a mapped type': 'each member, and write the members out',
};

/** For a comment that is not read, because of its style or of where it stands. */
export function unreadTags(comment: Comment, why: Placement): MistakenTag[] {
  return parseComment(comment.source).tags.flatMap((tag) => {
    const { name, text } = tag;
    const valueTag = valueTagOf(tag, comment);
    let form: string | false = isMark(name.toLowerCase()) && `@${name.toLowerCase()}`;
    if (valueTag) form = (valueTag.name !== 'default' || wouldHold(valueTag)) && asWritten(valueTag);
    else if (isOwnTag(name, text))
      form = (standsAsTag(name, comment) || isUsedInFile(name, comment)) && `@${name} …`;
    const remedy = `Write /** ${form} */ directly before ${PROPER_PLACES[why] ?? 'the declaration'}.`;
    return form ? { name, text, mistake: [`@${name} has no effect ${why}.`, remedy] } : [];
  });
}

/** Marks that no macro would act on in any of `places`. */
export function misplacedMarks(
  comment: Comment,
  { tags, doubts }: DocComment,
  places: readonly TagPlace[],
): Problem[] {
  return tags.flatMap(({ name }) => {
    const isSure = isMark(name) && !doubts.some((doubt) => doubt.name === name);
    if (!isSure || places.some((place) => actsOn(name, place))) return [];
    const fitting = MARKS[name].on.map((place) => TAG_PLACES[place]).join(', or on ');
    return new Problem(`@${name} has no effect here.`, `Remove it, or put it on ${fitting}.`, comment);
  });
}
