// The tags that say something of a value: constraints such as `@minimum 0`, and notes such as `@default 1`.
import { continuesSentence, isFinished, type Section } from './doc-comment.js';
import type { Location } from './problem.js';
import { FORMATS, isValueTag, nameOf, ruleOf, type TagName } from './tags.js';

/** Where a tag stands that is not read: in a sentence, in a `//` or `/*` comment, or after its declaration. */
export type UnreadReason = 'inProse' | 'plainComment' | 'trailing';

/** One such tag as it is written. Its text is read only once a macro applies it. */
export interface ValueTag {
  readonly name: TagName;
  readonly text: string;
  readonly comment: Location;
  /** A fault in someone else's package is passed over. */
  readonly isInstalled: boolean;
  /** It was written for another declaration, whose type may differ. Where it does not fit, it is passed over. */
  readonly isCarried?: boolean;
  /** The name as it is written, if that is in another letter case. Such a tag does not hold. */
  readonly misspelling?: string;
  /** Set on a tag that does not hold because of where it stands. */
  readonly unread?: UnreadReason;
}

/** JSON, with maps for objects, in which `__proto__` is a key like any other. */
export type JsonData = string | number | boolean | null | readonly JsonData[] | ReadonlyMap<string, JsonData>;

const STRING_OR_TAG = /"(?:[^"\\]|\\.)*"|`[^`]*`|(?<=\s)@(\w+)(?=\s|$)/g;
const TAG = /(?<=\s)@(\w+)(?=\s|$)/g;
const VALUE_AHEAD = /^\s*(?:[-\d"^@]|[a-z\d-]*\s*$)/;
const NUMBER = /^[+-]?(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** A tag's line runs on over further tags, which is how users' code is shown it. Here they are taken apart. */
function splitLine(name: string, lines: readonly string[]): { name: string; lines: readonly string[] }[] {
  const [line = '', ...rest] = lines;
  // Prose may mention a tag in passing, but not after a whole sentence, and not with a value.
  const isProse = !isValueTag(name) || ruleOf(name)!.value === 'prose';
  const startsTag = ({ 0: whole, 1: found, index }: RegExpExecArray): boolean =>
    isValueTag(nameOf(found)) &&
    (!isProse || isFinished(line.slice(0, index)) || VALUE_AHEAD.test(line.slice(index + whole.length)));
  const next = [...line.matchAll(name === 'pattern' ? TAG : STRING_OR_TAG)].find(startsTag);
  if (!next) return [{ name, lines }];
  const after = line.slice(next.index + next[0].length);
  return [{ name, lines: [line.slice(0, next.index)] }, ...splitLine(next[1]!, [after, ...rest])];
}

function tagsOnLine(
  tag: string,
  tagLines: readonly string[],
  comment: Location,
  isInstalled: boolean,
): ValueTag[] {
  return splitLine(tag, tagLines).flatMap(({ name: written, lines }): ValueTag | ValueTag[] => {
    const name = nameOf(written);
    if (!isValueTag(name)) return [];
    const { value, spells } = ruleOf(name)!;
    const whole = lines.join('\n').trim();
    const text = value === 'json' && parseJson(whole) !== undefined ? whole : lines[0]!.trim();
    if (!spells)
      return { name, text, comment, isInstalled, ...(name !== written && { misspelling: written }) };
    return spells[1].test(text) ? { name: spells[0] as TagName, text: '', comment, isInstalled } : [];
  });
}

/** Whether its text is a value, and could not as well be the next words of a sentence. */
function hasClearValue(tag: ValueTag, hadFullStop: boolean): boolean {
  if (tag.name === 'format') return FORMATS.has(tag.text as never);
  if (tag.name === 'pattern') return !hadFullStop && /^\S*[^\s.!?]$/.test(tag.text);
  return wouldHold(tag);
}

/** In `Age @minimum 0.`, or with a new sentence on the next line, the tag ends the sentence and is no word of it. */
function tagsEndingSentence({ tag, lines }: Section, comment: Location, isInstalled: boolean): ValueTag[] {
  const [line = '', next = ''] = lines.map((one) => one.trimEnd());
  const hadFullStop = line.endsWith('.');
  if (!isValueTag(nameOf(tag)) || (!hadFullStop && /^\s*\p{Ll}/u.test(next))) return [];
  return tagsOnLine(tag!, [line.replace(/\.$/, '')], comment, isInstalled).filter((one) =>
    hasClearValue(one, hadFullStop),
  );
}

export function valueTagsIn(
  sections: readonly Section[],
  comment: Location,
  isInstalled: boolean,
): ValueTag[] {
  return sections
    .filter((section) => section.tag && !section.isInCodeBlock)
    .flatMap((section) =>
      continuesSentence(section)
        ? tagsEndingSentence(section, comment, isInstalled)
        : tagsOnLine(section.tag!, section.lines, comment, isInstalled),
    );
}

/** `undefined` if it is not JSON. */
export function parseJson(text: string): JsonData | undefined {
  try {
    return JSON.parse(text, (_, value: JsonData) => {
      if (value === Infinity || value === -Infinity) throw new RangeError();
      return typeof value === 'object' && value && !Array.isArray(value)
        ? new Map(Object.entries(value))
        : value;
    }) as JsonData;
  } catch {
    return undefined;
  }
}

function parseNumber(text: string): number | undefined {
  const value = NUMBER.test(text) ? Number(text.replaceAll('_', '')) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

function isPattern(text: string): boolean {
  try {
    // Between slashes, an anchored pattern would compile and match nothing.
    return new RegExp(text, 'u').source !== '(?:)' && !/^\/\^|^\/.*\$\/[a-z]*$/.test(text);
  } catch {
    return false;
  }
}

/** The tag's value, or else what should have been written. */
export function valueOfTag({ name, text }: ValueTag): { value: JsonData } | { wanted: string } {
  const either = (value: JsonData | undefined, wanted: string): ReturnType<typeof valueOfTag> =>
    value === undefined ? { wanted } : { value };
  const number = parseNumber(text);
  switch (ruleOf(name)!.value) {
    case 'flag':
      return either(/^(true|false|)$/.test(text) ? text !== 'false' : undefined, 'nothing');
    case 'number':
      return either(number, 'a number');
    case 'divisor':
      return either(number! > 0 ? number : undefined, 'a number above zero');
    case 'count':
      return either(
        Number.isSafeInteger(number) && number! >= 0 ? number : undefined,
        'a whole number, 0 or more',
      );
    case 'pattern':
      return either(
        isPattern(text) ? text : undefined,
        'a regular expression, without slashes, that is valid with the `u` flag',
      );
    case 'format':
      return either(/^\S+$/.test(text) ? text : undefined, 'the name of a format');
    case 'json':
      return either(parseJson(text), 'JSON, such as 10, true or "text"');
    default:
      return { value: text };
  }
}

/** Whether the tag is only there to be warned of. */
export function isMistaken({ misspelling, unread }: ValueTag): boolean {
  return misspelling !== undefined || unread !== undefined;
}

/** Whether the tag changes what is accepted or decoded. */
export function hasEffect(tag: ValueTag): boolean {
  return !isMistaken(tag) && (tag.name === 'default' || ruleOf(tag.name)!.fits !== undefined);
}

/** Whether the tag has an effect, and a value that can be read. */
export function wouldHold(tag: ValueTag): boolean {
  return hasEffect(tag) && 'value' in valueOfTag(tag);
}

export function carried(tags: readonly ValueTag[]): ValueTag[] {
  return tags.map((tag) => ({ ...tag, isCarried: true }));
}
