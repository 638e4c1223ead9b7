// The tags that say something of a value: constraints such as `@minimum 0`, and notes such as `@default 1`.
import type { Placement } from './comments.js';
import { CONSTRAINT_NAMES, isConstraint } from './constraint-rules.js';
import { describeSlip, type DocComment, type Tag } from './doc-comment.js';
import { nearestName } from './nearest-name.js';
import type { Location } from './problem.js';
import { hasValue, valueTextOf } from './tag-values.js';
import { changesDecoding, type ValueTagName, valueTagNamed } from './tags.js';

/** One such tag as it is written. Its text is read only once a macro applies it. */
export interface ValueTag {
  readonly name: ValueTagName;
  readonly text: string;
  readonly comment: Location;
  /** A fault in someone else's package is passed over. */
  readonly isInstalled: boolean;
  /** It was written for another declaration, whose type may differ. Where it does not fit, it is passed over. */
  readonly isCarried?: boolean;
  /** Why it cannot hold as it is written. That stops only a macro which would have applied it. */
  readonly mistake?: readonly [problem: string, remedy: string];
}

/** What people who know other validators write for a constraint. */
const SHORT_NAMES = new Map<string, ValueTagName>([
  ['min', 'minimum'],
  ['max', 'maximum'],
  ['minlen', 'minLength'],
  ['maxlen', 'maxLength'],
  ['int', 'integer'],
  ['regex', 'pattern'],
  ['regexp', 'pattern'],
]);

function valueTagOf(tag: Tag, comment: Location, isInstalled: boolean): ValueTag | undefined {
  const name = valueTagNamed(tag.name, tag.text);
  // Prettier's pragma is a bare `@format`, and a default of `undefined` is no default.
  if (
    !name ||
    (name === 'format' && /^(?:\n|$)/.test(tag.text)) ||
    (name === 'default' && /^`?undefined\b/.test(tag.text))
  )
    return undefined;
  const isOtherSpelling = name.toLowerCase() !== tag.name.toLowerCase();
  return { name, text: isOtherSpelling ? '' : valueTextOf(name, tag.text), comment, isInstalled };
}

/** A tag of the user's own is taken for a slip only if a value for the constraint follows it. */
function misspelt(tag: Tag, comment: Location): ValueTag | undefined {
  // The value may be joined to the name, as in `@min(3)`, `@min: 3` and `@minimum3`.
  const [, written = '', digits = ''] = /^(.*?)(\d*)$/.exec(tag.name)!;
  const text = (digits + tag.text).replace(/^\((.*)\)|^[:=]\s*/, '$1');
  const name =
    SHORT_NAMES.get(written.toLowerCase()) ?? nearestName(written, [...CONSTRAINT_NAMES, 'default']);
  const problem = `@${tag.name} is no constraint that dynkit knows, so it would not be checked.`;
  const mistaken = (meant: ValueTagName, remedy: string): ValueTag => ({
    name: meant,
    text,
    comment,
    isInstalled: false,
    mistake: [problem, remedy],
  });
  if (/^(?:min|max)properties$/i.test(written))
    return mistaken('minItems', 'Remove it, and count the keys in your own code.');
  if (written === 'items' && text.startsWith('.'))
    return mistaken(
      'minItems',
      'To constrain the elements, put the tag on a type alias, and make a list of that.',
    );
  return name && hasValue(name, text)
    ? mistaken(name, `If you mean @${name}, write that. If not, give your tag another name.`)
    : undefined;
}

/** The tags of a doc comment that stands before its declaration. */
export function valueTagsIn(
  { tags, doubts, slips }: DocComment,
  comment: Location,
  isInstalled: boolean,
): ValueTag[] {
  if (isInstalled) return tags.flatMap((tag) => valueTagOf(tag, comment, true) ?? []);
  const unclear = doubts.flatMap((doubt): ValueTag | ValueTag[] => {
    const name = valueTagNamed(doubt.name, doubt.text);
    if (!name || !changesDecoding(name)) return [];
    const mistake = [
      `@${doubt.name} reads as a part of a sentence, so it would not be checked.`,
      `If it is a tag, give it a line of its own. If it is only a word, write it in backticks: \`@${doubt.name}\`.`,
    ] as const;
    return { name, text: '', comment, isInstalled, mistake };
  });
  const read = tags.flatMap(
    (tag) =>
      (valueTagNamed(tag.name, tag.text) ? valueTagOf(tag, comment, false) : misspelt(tag, comment)) ?? [],
  );
  const malformed = slips.flatMap((slip) => {
    const tag = valueTagOf(slip, comment, false);
    return tag && wouldHold(tag) ? { ...tag, mistake: describeSlip(slip) } : [];
  });
  return [...read, ...unclear, ...malformed];
}

/** The constraints and defaults of a comment that is not read, because of its style or of where it stands. */
export function unreadValueTags({ tags }: DocComment, comment: Location, why: Placement): ValueTag[] {
  return tags.flatMap((written) => {
    const tag = valueTagOf(written, comment, false);
    if (!tag || !(isConstraint(tag.name) || wouldHold(tag))) return [];
    const form = `@${tag.name} ${tag.text}`.trim();
    return {
      ...tag,
      mistake: [
        `@${written.name} has no effect ${why}.`,
        `Write /** ${form} */ directly before the declaration.`,
      ] as const,
    };
  });
}

/** Those of a function's own tags that are meant as constraints. `@format json` is not, and neither is `@default now`. */
export function misplacedOnFunction(
  tags: readonly ValueTag[],
): (ValueTag & Required<Pick<ValueTag, 'mistake'>>)[] {
  return tags
    .filter(
      (tag) =>
        !tag.isInstalled && (wouldHold(tag) || (hasEffect(tag) && !/^(format|default)$/.test(tag.name))),
    )
    .map((tag) => ({
      ...tag,
      mistake: [
        `@${tag.name} has no effect in the comment of a function.`,
        `Put it directly before the parameter, as in (/** ${`@${tag.name} ${tag.text}`.trim()} */ name: Type). For a result, put it on a type alias.`,
      ],
    }));
}

/** Whether the tag is only there to be reported. */
export function isMistaken({ mistake }: ValueTag): boolean {
  return mistake !== undefined;
}

/** Whether the tag changes what is accepted or decoded. */
export function hasEffect(tag: ValueTag): boolean {
  return !isMistaken(tag) && changesDecoding(tag.name);
}

/** Whether the tag has an effect, and a value that can be read. */
export function wouldHold(tag: ValueTag): boolean {
  return hasEffect(tag) && hasValue(tag.name, tag.text);
}

export function carried(tags: readonly ValueTag[]): ValueTag[] {
  return tags.map((tag) => ({ ...tag, isCarried: true }));
}
