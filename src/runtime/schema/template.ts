// Matches, in linear time, the template literal types for which a regular expression could be slow.

/** A template as its texts with its holes between them: `['', 'number', 'px']`. */
type Parts = readonly string[];

const NUMBER = /^[+-]?(?:\d{1,64}(?:\.\d{0,64})?|\.\d{1,64})(?:[eE][+-]?\d{1,3})?$/;
const BIGINT = /^-?\d{1,4096}$/;

function characterAt(text: string, index: number): string {
  return text.slice(index, index + (text.codePointAt(index)! > 0xffff ? 2 : 1));
}

function fitsHole(hole: string, text: string): boolean {
  if (hole === 'string') return true;
  if (hole === 'number') return NUMBER.test(text);
  if (hole === 'bigint') return BIGINT.test(text);
  const cased = hole === 'Uppercase' || hole === 'Lowercase' ? text : characterAt(text, 0);
  return (
    cased === (hole === 'Uppercase' || hole === 'Capitalize' ? cased.toUpperCase() : cased.toLowerCase())
  );
}

/** Splits as `tsc` does: a hole ends where the next text first occurs, or after one character if a hole is next. */
export function fitsFirstSplit(text: string, parts: Parts): boolean {
  if (parts.length === 1) return text === parts[0];
  const [head, tail] = [parts[0]!, parts.at(-1)!];
  if (text.length < head.length + tail.length || !text.startsWith(head) || !text.endsWith(tail)) return false;
  const inner = text.slice(head.length, text.length - tail.length);
  let start = 0;
  for (let index = 1; index < parts.length - 2; index += 2) {
    const next = parts[index + 1]!;
    if (start === inner.length) return false;
    const end = next ? inner.indexOf(next, start) : start + characterAt(inner, start).length;
    if (end < 0 || !fitsHole(parts[index]!, inner.slice(start, end))) return false;
    start = end + next.length;
  }
  return fitsHole(parts.at(-2)!, inner.slice(start));
}

/** A flag for each position in a text, which is set where the parts so far can end. */
type Positions = Uint8Array;

const DIGITS = '0123456789';

/** Adds the positions of `b` to `a`. */
function either(a: Positions, b: Positions): Positions {
  for (let index = 0; index < a.length; index++) a[index]! |= b[index]!;
  return a;
}

/** Where a run of one to `most` of `characters` can end. The run that starts last can go on longest. */
function afterRun(text: string, starts: Positions, characters: string, most = 1): Positions {
  const ends = new Uint8Array(starts.length);
  for (let index = 0, left = 0; index < text.length; index++) {
    if (starts[index]) left = most;
    if (left > 0 && characters.includes(text[index]!)) ends[index + 1] = 1;
    left = ends[index + 1] ? left - 1 : 0;
  }
  return ends;
}

/** As `NUMBER` and `BIGINT` say. */
function afterNumber(text: string, starts: Positions, hole: string): Positions {
  const signed = (from: Positions, signs = '+-'): Positions => either(afterRun(text, from, signs), from);
  if (hole === 'bigint') return afterRun(text, signed(starts, '-'), DIGITS, 4096);
  const afterSign = signed(starts);
  const whole = afterRun(text, afterSign, DIGITS, 64);
  const point = afterRun(text, whole, '.');
  const fraction = afterRun(text, either(afterRun(text, afterSign, '.'), point), DIGITS, 64);
  const mantissa = either(either(whole, point), fraction);
  return either(mantissa, afterRun(text, signed(afterRun(text, mantissa, 'eE')), DIGITS, 3));
}

/** Whether any split of the text fits holes of `string`, `number` and `bigint`. Most often the first one does. */
export function fitsAnySplit(text: string, parts: Parts): boolean {
  if (fitsFirstSplit(text, parts)) return true;
  let reached: Positions = new Uint8Array(text.length + 1).fill(1, 0, 1);
  for (const [index, part] of parts.entries()) {
    const [starts, first] = [reached, reached.indexOf(1)];
    if (first < 0) return false;
    if (part === '') continue;
    if (index % 2 === 0)
      reached = starts.map((_, end) => (starts[end - part.length] && text.endsWith(part, end) ? 1 : 0));
    else reached = part === 'string' ? starts.fill(1, first) : afterNumber(text, starts, part);
  }
  return reached[text.length] === 1;
}
