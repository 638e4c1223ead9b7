// Patterns for schemas, which validators in any language must run. So they have no lookahead, no back reference and
// no long count, all of which RE2 lacks, and they leave a backtracking engine as little choice as they can.
import { escape, type Gap, gapsOf, type Hole, isCased, isNumeric, type Template } from './template.js';
import { relax } from './template-relax.js';

/** Past it, a text that repeats itself gets a shorter pattern, which takes more. */
const MAX_SEARCH_LENGTH = 2000;
/** As far as RE2 counts. */
const MAX_COUNT = 1000;
const MAX_BIGINT_LENGTH = '-'.length + 4096;

const ANY = String.raw`[\s\S]`;

/** The letters of one case, as the inside of a class. RE2 has no property for "changes when upper-cased". */
const SMALL = '\\p{Ll}\\p{Lt}\u0345\u2170-\u217f\u24d0-\u24e9';
const CAPITAL = '\\p{Lu}\\p{Lt}\u2160-\u216f\u24b6-\u24cf';
const BARRED: Partial<Record<Hole, string>> = {
  Uppercase: SMALL,
  Capitalize: SMALL,
  Lowercase: CAPITAL,
  Uncapitalize: CAPITAL,
};

function noneOf(barred: string, characters: readonly string[] = []): string {
  const inside = barred + characters.map((one) => (one === '-' ? '\\-' : escape(one))).join('');
  return inside ? `[^${inside}]` : ANY;
}

function holdsAny(barred: string, text: string): boolean {
  return barred !== '' && new RegExp(`[${barred}]`, 'u').test(text);
}

function either(choices: readonly string[]): string {
  return choices.length === 1 ? choices[0]! : `(?:${choices.join('|')})`;
}

function repeated(choices: readonly string[]): string {
  if (choices.length === 0) return '';
  return choices.length === 1 && /^\[[^\]]*\]$/.test(choices[0]!)
    ? `${choices[0]}*`
    : `(?:${choices.join('|')})*`;
}

/** A search for a text, as the attempts that fail and the one that finds it. */
interface Search {
  /** The class of characters that start no attempt. */
  readonly other: string;
  readonly failures: readonly string[];
  readonly success: string;
}

/**
 * Matches up to the end of the first `text`. This is the automaton that searches for it, whose state is the number
 * of characters matched, with the states folded into a pattern from the last to the first.
 */
function searchFor(text: string, barred: string): Search | undefined {
  const letters = Array.from(text);
  const stateAfter = (state: number, letter: string): number => {
    const seen = letters.slice(0, state).join('') + letter;
    return letters.findLastIndex((_, index) => seen.endsWith(letters.slice(0, index + 1).join(''))) + 1;
  };
  let success = '';
  /** For each earlier state, the ways to fall back to it. */
  let fallbacks: string[][] = [];
  for (let state = letters.length - 1; ; state--) {
    const advance = escape(letters[state]!) + repeated(fallbacks[state + 1] ?? []);
    success = advance + success;
    const useful = [...new Set(letters)].filter((letter) => stateAfter(state, letter) > 0);
    const later = fallbacks;
    fallbacks = Array.from({ length: state + 1 }, (_, target) => [
      ...(target === 0 && state > 0 ? [noneOf(barred, useful)] : []),
      ...useful.filter((letter) => stateAfter(state, letter) === target).map(escape),
      ...(later[target]?.length ? [advance + either(later[target])] : []),
    ]);
    if (fallbacks.join().length + success.length > MAX_SEARCH_LENGTH) return undefined;
    if (state === 0) return { other: noneOf(barred, useful), failures: fallbacks[0]!, success };
  }
}

/** Characters that are not `barred`, up to and with the first `text`. */
function upToFirst(text: string, barred = ''): string {
  // The characters cannot hold a text that has a barred one.
  const search = holdsAny(barred, text) ? undefined : searchFor(text, barred);
  if (!search) return `${noneOf(barred)}*${escape(text)}`;
  const skip = `${search.other}*`;
  return skip + repeated(search.failures.map((failure) => failure + skip)) + search.success;
}

/** As `upToFirst`, where only the first character may not be `barred`. */
function initialUpToFirst(text: string, barred: string): string {
  const search = holdsAny(barred, Array.from(text)[0]!) ? undefined : searchFor(text, '');
  if (!search) return `(?:${escape(text)}|${noneOf(barred)}${upToFirst(text)})`;
  const first = either([noneOf(barred, Array.from(text).slice(0, 1)), ...search.failures]);
  return `(?:${first}${repeated([search.other, ...search.failures])})?${search.success}`;
}

/** A number that does not hold the character `without`. The limit on a bigint's digits is left to `maxLength`. */
function numberPattern(hole: 'number' | 'bigint', without = ''): string {
  const oneOf = (...characters: string[]): string =>
    `[${characters.filter((one) => one !== without).join('')}]`;
  const digit = /^\d$/.test(without) ? oneOf(...'0123456789'.split('')) : String.raw`\d`;
  if (hole === 'bigint') return `${without === '-' ? '' : '-?'}${digit}+`;
  const [sign, whole] = [`${oneOf('+', '-')}?`, `${digit}{1,64}`];
  const mantissa = without === '.' ? whole : String.raw`(?:${whole}(?:\.${digit}{0,64})?|\.${whole})`;
  return `${sign}${mantissa}(?:${oneOf('e', 'E')}${sign}${digit}{1,3})?`;
}

/** A hole and the text after it, as `tsc` splits a literal. */
function firstSplitPattern({ hole, after }: Gap, index: number, gaps: readonly Gap[]): string {
  const barred = BARRED[hole] ?? '';
  const isInitial = hole === 'Capitalize' || hole === 'Uncapitalize';
  if (index === gaps.length - 1) {
    if (isNumeric(hole)) return numberPattern(hole) + escape(after);
    return (isInitial ? `(?:${noneOf(barred)}${ANY}*)?` : `${noneOf(barred)}*`) + escape(after);
  }
  if (!after) return isNumeric(hole) ? String.raw`\d` : noneOf(barred);
  if (isNumeric(hole)) return numberPattern(hole, after) + escape(after);
  return isInitial ? initialUpToFirst(after, barred) : upToFirst(after, barred);
}

function isAfterString({ before }: Gap, previous: Gap | undefined): boolean {
  return !before && previous?.hole === 'string';
}

/** A hole and the text after it, where any split will do. */
function anySplitPattern(gap: Gap, index: number, gaps: readonly Gap[]): string {
  const { before, hole, after } = gap;
  const [previous, next] = [gaps[index - 1], gaps[index + 1]];
  const isBeforeString = next?.hole === 'string';
  if (!isNumeric(hole)) {
    if (isBeforeString && !after) return '';
    if (!after && isNumeric(next?.hole) && !next.after && gaps[index + 2]?.hole === 'string')
      return String.raw`\D*`;
    // Where what follows can fail, a later match is not worth trying: the next hole could take up the difference.
    const canFailLater = index + 2 < gaps.length || !!next?.after;
    return isBeforeString && canFailLater ? upToFirst(after) : `${ANY}*${escape(after)}`;
  }
  // A string beside a number can take all of it but one digit.
  const [isOpenBefore, isOpenAfter] = [isAfterString(gap, previous), !after && isBeforeString];
  if (isOpenBefore && isOpenAfter) return String.raw`\d`;
  if (isOpenBefore) return (hole === 'number' ? String.raw`\d\.?` : String.raw`\d`) + escape(after);
  if (isOpenAfter && hole === 'number') return String.raw`[+-]?\.?\d`;
  if (hole === 'number') return numberPattern(hole) + escape(after);
  // Of bigints that touch, the last takes the spare digits, unless a minus sign ends an earlier one.
  const sign =
    !before && previous?.hole === 'bigint' && !isAfterString(previous, gaps[index - 2])
      ? String.raw`(?:\d*-)?`
      : '-?';
  const isShort = isOpenAfter || (!after && next?.hole === 'bigint');
  return sign + (isShort ? String.raw`\d` : String.raw`\d+`) + escape(after);
}

/** The patterns that a string must all match. Most templates have one. */
export function plainPatterns(template: Template): string[] {
  const { head, gaps } = gapsOf(template);
  if (gaps.some(isCased)) return [`^${escape(head)}${gaps.map(firstSplitPattern).join('')}$`];
  return relax(gaps).map(({ gaps: relaxed, following }) => {
    const parts = relaxed.map(anySplitPattern);
    if (following === 0) return `^${escape(head)}${parts.join('')}$`;
    return `^${escape(head)}${parts.slice(0, -1).join('')}${ANY}{${Math.min(following, MAX_COUNT)}}`;
  });
}

/** The greatest length of a template whose holes are all `${bigint}`, whose limit no portable pattern can state. */
export function maxLengthOf(template: Template): number | undefined {
  const { head, gaps } = gapsOf(template);
  if (gaps.length === 0 || gaps.some(({ hole }) => hole !== 'bigint')) return undefined;
  return gaps.reduce((sum, { after }) => sum + MAX_BIGINT_LENGTH + after.length, head.length);
}
