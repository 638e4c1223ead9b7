// Comments that seem to set a mark or a tag and do not, or that could be read in two ways. Each stops the build, since
// a mark that was lost could expose a method, and one that was applied by accident could hide it.
import type { Comment, Placement } from './comments.js';
import { describeSlip, type DocComment, type Doubt, type Tag } from './doc-comment.js';
import { nearestName } from './nearest-name.js';
import { Problem } from './problem.js';
import {
  actsOn,
  isMark,
  isProseTag,
  type MarkName,
  MARKS,
  TAG_PLACES,
  type TagPlace,
  valueTagNamed,
} from './tags.js';

const MARK_NAMES = Object.keys(MARKS) as MarkName[];

/** Other tools read these from comments of any style. */
const PRAGMA = /^(?:ts-|__|jsx|flow$|format$|preserve$|vite-)/;

function isOwnTag({ name, text }: Tag): boolean {
  return !isMark(name.toLowerCase()) && !isProseTag(name) && !valueTagNamed(name, text) && !PRAGMA.test(name);
}

/** The mark that the tag is, in any letter case, or with a letter swapped, doubled or left out. `@put` is not `@mut`. */
function markMeantBy({ name, text }: Tag): MarkName | undefined {
  const lower = name.toLowerCase();
  if (isMark(lower)) return lower;
  const nearest = /^(?:\n|$)/.test(text) ? nearestName(lower, MARK_NAMES) : undefined;
  return nearest && lower.split('').every((letter) => nearest.includes(letter)) ? nearest : undefined;
}

function inDoubt({ name, host }: Doubt, comment: Comment): Problem {
  return new Problem(
    `@${name} could be a tag, or a part of ${host ? `the text of @${host}` : 'the sentence'}.`,
    `If it is a tag, give it a line of its own. If it is only a word, write it in backticks: \`@${name}\`.`,
    comment,
  );
}

/** Whether some doc comment of the file has a tag of this name, so that the name means something to its program. */
function isUsedInDocComment(name: string, { text }: Comment): boolean {
  return new RegExp(
    String.raw`(?:/\*\*|^[ \t]*\*)(?:(?!\*/).)*@${name.replaceAll('$', '\\$')}(?![\w-])`,
    'm',
  ).test(text);
}

/** For a comment that is not read, because of its style or of where it stands. */
export function unreadMarks(
  comment: Comment,
  { tags }: DocComment,
  why: Placement,
  place: TagPlace,
): Problem[] {
  return tags
    .filter(
      (tag) =>
        actsOn(tag.name.toLowerCase(), place) ||
        (place === 'member' && isOwnTag(tag) && isUsedInDocComment(tag.name, comment)),
    )
    .map(({ name }) => {
      const form = isMark(name.toLowerCase()) ? name.toLowerCase() : `${name} …`;
      return new Problem(
        `@${name} has no effect ${why}.`,
        `Write /** @${form} */ directly before the declaration.`,
        comment,
      );
    });
}

/** For a doc comment that is read as `place`. Only a member's own tags are shown to the program. */
export function doubtfulMarks(
  comment: Comment,
  { tags, doubts, slips }: DocComment,
  place: TagPlace,
): Problem[] {
  const misspelt = tags.flatMap((tag) => {
    const mark = markMeantBy(tag);
    if (!mark || mark === tag.name || !actsOn(mark, place)) return [];
    return new Problem(`@${tag.name} has no effect: the mark is spelt @${mark}.`, `Write @${mark}.`, comment);
  });
  const unclear = doubts.filter(
    (doubt) => actsOn(doubt.name.toLowerCase(), place) || (place === 'member' && isOwnTag(doubt)),
  );
  // Other tools have many tags of their own in braces, such as `{@code}`.
  const malformed = slips.filter(
    (slip) =>
      actsOn(slip.name.toLowerCase(), place) ||
      (place === 'member' && isOwnTag(slip) && !slip.written.startsWith('{')),
  );
  return [
    ...misspelt,
    ...unclear.map((doubt) => inDoubt(doubt, comment)),
    ...malformed.map((slip) => new Problem(...describeSlip(slip), comment)),
  ];
}

/** Marks that no macro would act on in any of `places`. */
export function misplacedMarks(
  comment: Comment,
  { tags, doubts }: DocComment,
  places: readonly TagPlace[],
): Problem[] {
  return tags.flatMap(({ name }) => {
    if (
      !isMark(name) ||
      places.some((place) => actsOn(name, place)) ||
      doubts.some((one) => one.name === name)
    )
      return [];
    const fitting = MARKS[name].on.map((place) => TAG_PLACES[place]);
    return new Problem(
      `@${name} has no effect here.`,
      `Remove it, or put it on ${fitting.join(', or on ')}.`,
      comment,
    );
  });
}
