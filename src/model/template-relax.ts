// A portable pattern cannot commit to a match, so for a few templates a backtracking validator would take quadratic
// time. Those are relaxed into templates that take a little more. The decoder still checks the whole.
import { type Gap, isNumeric } from './template.js';

/** A template, and the least number of characters that must follow it. */
export interface Relaxed {
  readonly gaps: readonly Gap[];
  readonly following: number;
}

const ONLY_DIGITS = /^\d*$/;

function isString(gap: Gap | undefined): boolean {
  return gap?.hole === 'string';
}

/** Whether only digits lie between the hole at `index` and another of unbounded length, in the direction of `step`. */
function isAdrift(gaps: readonly Gap[], index: number, step: 1 | -1): boolean {
  // A bigint that touches a string, or only other bigints, has an exact pattern.
  let onlyTouches = true;
  for (let at = index + step; gaps[at]; at += step) {
    const { before, hole, after } = gaps[at]!;
    const between = step > 0 ? before : after;
    if (!ONLY_DIGITS.test(between)) return false;
    if (hole === 'string') return between !== '' || at !== index + step;
    onlyTouches &&= hole === 'bigint' && between === '';
    if (hole === 'bigint' && !onlyTouches) return true;
  }
  return false;
}

/** Such a bigint could begin or end at any digit of a long run. A `${string}` beside it takes all digits but one. */
function anchorBigInts(gaps: readonly Gap[]): Gap[] {
  return gaps.flatMap((gap, index): Gap | Gap[] => {
    const { before, hole, after } = gap;
    if (hole !== 'bigint' || !(isAdrift(gaps, index, -1) || isAdrift(gaps, index, 1))) return gap;
    return [
      { before, hole, after: '' },
      { before: '', hole: 'string', after },
    ];
  });
}

function leastLength(gaps: readonly Gap[]): number {
  return gaps.reduce((sum, { hole, after }) => sum + Array.from(after).length + Number(isNumeric(hole)), 0);
}

/**
 * Numbers between two `${string}` can match in many places, and what follows would be tried from each. So they are
 * checked apart from what follows, which is exact where that is only text.
 */
export function relax(template: readonly Gap[]): Relaxed[] {
  const gaps = anchorBigInts(template);
  const apart: Relaxed[] = [];
  let start = gaps.findIndex(isString);
  for (let end = start + 1; start >= 0 && end < gaps.length; end++) {
    if (!isString(gaps[end])) continue;
    const following = leastLength(gaps.slice(end));
    const isOneDigit = end === start + 2 && !gaps[start]!.after && !gaps[start + 1]!.after;
    if (end > start + 1 && following > 0 && !isOneDigit) {
      apart.push({ gaps: [...gaps.slice(0, end), { ...gaps[end]!, after: '' }], following });
      for (let at = start + 1; at < end; at++) gaps[at] = { ...gaps[at]!, hole: 'string' };
    }
    start = end;
  }
  return [{ gaps, following: 0 }, ...apart];
}
