// The tags that say something of a value: constraints such as `@minimum 0`, and notes such as `@default 1`.
import type { Tag } from './doc-comment.js';
import type { Location } from './problem.js';
import { hasValue, valueTextOf } from './tag-values.js';
import { changesDecoding, type ValueTagName, valueTagNamed } from './tags.js';

export type Mistake = readonly [problem: string, remedy: string];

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
  readonly mistake?: Mistake;
}

export function valueTagOf(tag: Tag, comment: Location, isInstalled = false): ValueTag | undefined {
  const name = valueTagNamed(tag.name, tag.text);
  const isPrettierPragma = name === 'format' && /^(?:\n|$)/.test(tag.text);
  if (!name || isPrettierPragma || (name === 'default' && /^`?undefined\b/.test(tag.text))) return undefined;
  const isOtherSpelling = name.toLowerCase() !== tag.name.toLowerCase();
  return { name, text: isOtherSpelling ? '' : valueTextOf(name, tag.text), comment, isInstalled };
}

export function asWritten({ name, text }: ValueTag): string {
  return `@${name} ${text}`.trim();
}

/** Those of a function's own tags that are meant as constraints. `@format json` is not, and neither is `@default now`. */
export function misplacedOnFunction(tags: readonly ValueTag[]): (ValueTag & { mistake: Mistake })[] {
  const isMeant = (tag: ValueTag): boolean =>
    (/^(format|default)$/.test(tag.name) ? wouldHold : hasEffect)(tag);
  return tags
    .filter((tag) => !tag.isInstalled && isMeant(tag))
    .map((tag) => ({
      ...tag,
      mistake: [
        `@${tag.name} has no effect in the comment of a function.`,
        `Put it directly before the parameter, as in (/** ${asWritten(tag)} */ name: Type). For a result, put it on a type alias.`,
      ],
    }));
}

/** Whether the tag changes what is accepted or decoded. */
export function hasEffect({ name, mistake }: ValueTag): boolean {
  return !mistake && changesDecoding(name);
}

/** Whether the tag has an effect, and a value that can be read. */
export function wouldHold(tag: ValueTag): boolean {
  return hasEffect(tag) && hasValue(tag.name, tag.text);
}

export function carried(tags: readonly ValueTag[]): ValueTag[] {
  return tags.map((tag) => ({ ...tag, isCarried: true }));
}
