// Constraints that are written, but do not hold. They travel with the other tags, so that only a macro that would
// have applied them warns of them.
import type { Comment } from './comments.js';
import { type Section, sectionsOf } from './doc-comment.js';
import { nameOf, ruleOf, type TagName } from './tags.js';
import { type UnreadReason, type ValueTag, valueTagsIn, wouldHold } from './value-tags.js';

/** Code, which is passed over, or a word that could be a tag. */
const CODE_OR_WORD = /```[^]*?(?:```|$)|`[^`]*`|\{@[^}]*\}|(?<![\w\\])@(\w+)(?![\w/-]|\.\w)/g;

function holdsCode({ tag, isInCodeBlock }: Section): boolean {
  return isInCodeBlock || ruleOf(tag)?.value === 'json';
}

/** The constraints that a doc comment names, apart from those that were `read` from it. */
export function constraintsInProse(
  comment: Comment,
  sections: readonly Section[],
  read: readonly ValueTag[],
): ValueTag[] {
  const text = sections
    .filter((section) => !holdsCode(section))
    .map(
      ({ tag, lines }) =>
        (tag ? `@${tag}` : '') + lines.slice(0, tag === 'pattern' ? 0 : undefined).join('\n'),
    )
    .join('\n');
  const names = new Set([...text.matchAll(CODE_OR_WORD)].flatMap(([, word]) => (word ? nameOf(word) : [])));
  return [...names]
    .filter((name) => ruleOf(name)?.fits && !read.some((tag) => tag.name === name))
    .map((name) => ({ name: name as TagName, text: '', comment, isInstalled: false, unread: 'inProse' }));
}

/** The constraints that a comment would set, if it were a doc comment before its declaration. */
export function strayConstraints(comment: Comment, unread: UnreadReason): ValueTag[] {
  if (!comment.source.includes('@')) return [];
  return valueTagsIn(sectionsOf(comment.source), comment, false)
    .filter(wouldHold)
    .map((tag) => ({ ...tag, unread }));
}

/** Why the tag does not hold, and what to do about it. */
export function explainUnread(
  { name, text }: ValueTag,
  reason: UnreadReason,
): [problem: string, remedy: string] {
  if (reason === 'inProse') {
    return [
      `@${name} reads as part of a sentence, so it is not checked.`,
      `If it is a constraint, give it a line of its own. If it is only a word, write it in backticks: \`@${name}\`.`,
    ];
  }
  return [
    `@${name} has no effect ${reason === 'trailing' ? 'after its declaration' : 'outside a doc comment'}.`,
    `Write /** ${`@${name} ${text}`.trim()} */ directly before the declaration.`,
  ];
}
