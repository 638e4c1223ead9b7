// Matches the template literal types for which a regular expression would be slow, or would run out of stack.

/** A template as its texts with its holes between them: `['', 'number', 'px']`. */
type Parts = readonly string[];

const MAX_BIGINT_DIGITS = 4096;
const MAX_NUMBER_DIGITS = 64;
const MAX_EXPONENT_DIGITS = 3;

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

// Each of these takes a flag for every position at which a part may start, and leaves those at which it may end.

function passText(reached: Uint8Array, text: string, part: string): void {
  for (let end = text.length; end >= 0; end--) {
    const start = end - part.length;
    reached[end] = start >= 0 && reached[start] && text.startsWith(part, start) ? 1 : 0;
  }
}

/** A count of digits for a reading that is not possible. */
const NONE = 0x100000;

function isDigit(character: string): boolean {
  return character >= '0' && character <= '9';
}

/** Of the readings in progress, the one with the fewest digits can go on longest, so only that is kept. */
function passBigInt(reached: Uint8Array, text: string): void {
  let digits = NONE;
  for (let index = 0; index <= text.length; index++) {
    const starts = reached[index];
    const character = text.charAt(index);
    reached[index] = digits > 0 && digits <= MAX_BIGINT_DIGITS ? 1 : 0;
    if (isDigit(character)) digits = starts ? 1 : Math.min(digits + 1, NONE);
    else digits = starts && character === '-' ? 0 : NONE;
  }
}

/** As `passBigInt`, with a count for each of the three runs of digits that a number can have. */
function passNumber(reached: Uint8Array, text: string): void {
  let [whole, fraction, exponent] = [NONE, NONE, NONE];
  let [isAfterSign, isAfterBarePoint, isAfterE, isAfterExponentSign] = [false, false, false, false];
  for (let index = 0; index <= text.length; index++) {
    const starts = reached[index] === 1;
    const character = text.charAt(index);
    const hasWhole: boolean = whole <= MAX_NUMBER_DIGITS;
    const hasMantissa: boolean = hasWhole || fraction <= MAX_NUMBER_DIGITS;
    reached[index] = hasMantissa || exponent <= MAX_EXPONENT_DIGITS ? 1 : 0;
    if (isDigit(character)) {
      whole = starts || isAfterSign ? 1 : Math.min(whole + 1, NONE);
      fraction = isAfterBarePoint ? 1 : Math.min(fraction + 1, NONE);
      exponent = isAfterE || isAfterExponentSign ? 1 : Math.min(exponent + 1, NONE);
    } else {
      fraction = character === '.' && hasWhole ? 0 : NONE;
      whole = exponent = NONE;
    }
    const isSign = character === '+' || character === '-';
    isAfterBarePoint = character === '.' && (starts || isAfterSign);
    isAfterSign = isSign && starts;
    isAfterExponentSign = isSign && isAfterE;
    isAfterE = hasMantissa && (character === 'e' || character === 'E');
  }
}

/** Whether any split of the text fits holes of `string`, `number` and `bigint`. It makes one pass for each part. */
export function fitsAnySplit(text: string, parts: Parts): boolean {
  const reached = new Uint8Array(text.length + 1);
  reached[0] = 1;
  for (const [index, part] of parts.entries()) {
    const first = reached.indexOf(1);
    if (first < 0) return false;
    if (index % 2 === 0) {
      if (part) passText(reached, text, part);
    } else if (part === 'string') reached.fill(1, first);
    else if (part === 'bigint') passBigInt(reached, text);
    else passNumber(reached, text);
  }
  return reached[text.length] === 1;
}
