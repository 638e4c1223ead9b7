// Comments that seem to set a mark and do not, or that set one and may not mean to.
import type { Comment } from './comments.js';
import { commentLines, isDocComment, isFinished, isInProse, type Section } from './doc-comment.js';
import { Problem } from './problem.js';
import { actsOn, isMark, ruleOf, TAG_PLACES, type TagPlace } from './tags.js';

const OPENING_TAGS = /^\s*(?:@[\w-]+\b[\s,.]*)+/;
const CLOSING_TAG = /(?<=\s)@[\w-]+(?=\s*$)/;
/** Code, which is passed over, or a word that could be a tag. */
const CODE_OR_WORD = /`[^`]*`|(?<=^|[\s.,;:!?/])@([\w-]+)(?![\w/-]|\.\w)/g;

function nearMiss(comment: Comment, name: string, problem: string): Problem {
  const form = `/** @${name.toLowerCase()} */`;
  return new Problem(`@${name} ${problem}`, `Write ${form} directly before the member.`, comment);
}

/** The names of the tags that stand where a mark would: at the start of a line or, with `orClosing`, at its end. */
function namesAtEdges(line: string, orClosing: boolean): string[] {
  const closing = orClosing ? CLOSING_TAG.exec(line) : null;
  return `${OPENING_TAGS.exec(line)?.[0] ?? ''} ${closing?.[0] ?? ''}`.match(/[\w-]+/g) ?? [];
}

/** After prose, or a whole sentence, a last `@skip` is a mark. In `@sql … offset @skip` it may be text. */
function closesProse({ tag }: Section, line: string): boolean {
  return ruleOf(tag)?.value === 'prose' || isFinished(line.replace(CLOSING_TAG, ''));
}

/** The marks for `place`, in any letter case, that a comment appears to set. */
function attemptedMarks({ source }: Comment, sections: readonly Section[], place: TagPlace): Set<string> {
  const names = [
    ...commentLines(source).flatMap((line) => namesAtEdges(line, !isDocComment(source))),
    ...sections.flatMap((section) => [
      section.tag ?? '',
      ...section.lines.flatMap((line) => namesAtEdges(line, closesProse(section, line))),
    ]),
  ];
  return new Set(names.filter((name) => isMark(name.toLowerCase()) && actsOn(name.toLowerCase(), place)));
}

/** Errors for a comment after its declaration. `sections` is empty unless it is a doc comment. */
export function trailingMarks(comment: Comment, sections: readonly Section[], place: TagPlace): Problem[] {
  return [...attemptedMarks(comment, sections, place)].map((name) =>
    nearMiss(comment, name, 'has no effect after its member.'),
  );
}

/** Errors for a comment before its declaration. */
export function misspeltMarks(comment: Comment, sections: readonly Section[], place: TagPlace): Problem[] {
  return [...attemptedMarks(comment, sections, place)].flatMap((name) => {
    if (!isDocComment(comment.source)) return nearMiss(comment, name, 'has no effect outside a doc comment.');
    if (!isMark(name)) return nearMiss(comment, name, 'has no effect: marks are lower case.');
    if (sections.some(({ tag }) => tag === name)) return [];
    return nearMiss(comment, name, 'has no effect: it reads as the text of the tag before it.');
  });
}

/** Warnings for marks that count, though they read as words. */
export function marksInProse(comment: Comment, sections: readonly Section[], place: TagPlace): Problem[] {
  return sections
    .filter((section) => isMark(section.tag) && actsOn(section.tag, place) && isInProse(section))
    .map(
      ({ tag, isInCodeBlock }) =>
        new Problem(
          `@${tag} stands in ${isInCodeBlock ? 'a block of code' : 'the middle of a sentence'}, and counts as a mark.`,
          `If it is one, give it a line of its own. If it is only a word, write it in backticks: \`@${tag}\`.`,
          comment,
        ),
    );
}

/** Warnings for words that look like marks, and do not count. `ownNames` are meant as text, as a parameter's is. */
export function marksInText(
  comment: Comment,
  sections: readonly Section[],
  place: TagPlace,
  ownNames: readonly string[],
): Problem[] {
  const isLost = (name: string): boolean =>
    isMark(name) &&
    actsOn(name, place) &&
    !ownNames.includes(name) &&
    !sections.some(({ tag }) => tag === name);
  return sections.flatMap(({ tag, lines }) =>
    [...lines.join('\n').matchAll(CODE_OR_WORD)]
      .flatMap(([, name]) => (name && isLost(name) ? name : []))
      .map(
        (name) =>
          new Problem(
            `@${name} has no effect: it reads as ${tag ? `the text of @${tag}` : 'part of the word before it'}.`,
            `If it is a mark, give it a line of its own. If it is only a word, write it in backticks: \`@${name}\`.`,
            comment,
          ),
      ),
  );
}

/** Warnings for marks that no macro would act on in any of `places`. */
export function misplacedMarks(
  comment: Comment,
  sections: readonly Section[],
  places: readonly TagPlace[],
): Problem[] {
  return sections
    .filter((section) => isMark(section.tag) && !isInProse(section))
    .filter(({ tag }) => !places.some((place) => actsOn(tag, place)))
    .map(({ tag }) => {
      const fitting = Object.keys(ruleOf(tag)!.on ?? {}).map((place) => TAG_PLACES[place as TagPlace]);
      const remedy = `Remove it, or put it on ${fitting.join(', or on ')}.`;
      return new Problem(`@${tag} has no effect here.`, remedy, comment);
    });
}
