// Reads the text of a constraint or a note as a value.
import { CONSTRAINTS, DESCRIPTIVE_FORMATS, FORMATS, isConstraint } from './constraint-rules.js';
import { nameMeantBy, NOTES, type ValueTagName } from './tags.js';

/** JSON, with maps for objects, in which `__proto__` is a key like any other. */
export type JsonData = string | number | boolean | null | readonly JsonData[] | ReadonlyMap<string, JsonData>;

interface ValueKind {
  /** Gives `undefined` for a text that cannot be read. */
  parse(text: string): JsonData | undefined;
  /** What should have been written in place of `text`. */
  wanted(text: string): string;
}

const NUMBER = /^[+-]?(?:\d+(?:_\d+)*\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const FORMAT_NAMES = [...Object.keys(FORMATS), ...DESCRIPTIVE_FORMATS];

/** It also takes a string in single quotes. */
export function parseJson(text: string): JsonData | undefined {
  if (/^'[^'\\]*'$/.test(text)) return text.slice(1, -1);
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

function numberThat(holds: (value: number) => boolean, wanted: string): ValueKind {
  const parse = (text: string): number | undefined => {
    const value = NUMBER.test(text) ? Number(text.replaceAll('_', '')) : NaN;
    return Number.isFinite(value) && holds(value) ? value : undefined;
  };
  return { parse, wanted: () => wanted };
}

/** Between slashes or quotes, a pattern would compile, and then refuse the text that it was meant to take. */
const DELIMITED_PATTERN = /^["'/]\^|^(["']).+\1$|^\/.*(?:[$+*}\])]\/[imsu]*|\/[imsu]+)$/;

/** Whether more follows a `$`, as in `^[a-z]+$ lower case only`, so that nothing could match. */
function goesOnAfterEnd(pattern: string): boolean {
  return /\$[^|)]/.test(pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]/g, '_'));
}

function parsePattern(text: string): string | undefined {
  if (DELIMITED_PATTERN.test(text) || goesOnAfterEnd(text)) return undefined;
  try {
    return new RegExp(text, 'u').source === '(?:)' ? undefined : text;
  } catch {
    return undefined;
  }
}

const KINDS = {
  flag: {
    parse: (text) => (/^(true|false|)$/.test(text) ? text !== 'false' : undefined),
    wanted: () => 'nothing',
  },
  number: numberThat(() => true, 'a number'),
  divisor: numberThat((value) => value > 0, 'a number above zero'),
  count: numberThat((value) => Number.isSafeInteger(value) && value >= 0, 'a whole number, 0 or more'),
  pattern: {
    parse: parsePattern,
    wanted: () =>
      'a regular expression, without slashes or quotes, that is valid with the `u` flag and ends its line',
  },
  format: {
    parse: (text) => FORMAT_NAMES.find((name) => name === text.toLowerCase()),
    wanted(text) {
      const nearest = nameMeantBy(text, FORMAT_NAMES);
      const all = `one of ${Object.keys(FORMATS).join(', ')}. For any other format, use @pattern`;
      return nearest ? `\`${nearest}\`, or ${all}` : all;
    },
  },
  json: {
    parse: parseJson,
    wanted: () => 'JSON, such as 10, true or "text". To describe a default in words, use @defaultValue',
  },
  text: { parse: (text) => text, wanted: () => 'text' },
} satisfies Record<string, ValueKind>;

export function valueKindOf(name: ValueTagName): ValueKind {
  return KINDS[isConstraint(name) ? CONSTRAINTS[name].value : NOTES[name]];
}

/**
 * The part of a tag's text that is its value. That is the first line, or all of it if it is JSON, without the backticks
 * and the punctuation of a sentence: ``@default `10`.`` has the value `10`.
 */
export function valueTextOf(name: ValueTagName, text: string): string {
  const kind = valueKindOf(name);
  const line = text.split('\n', 1)[0]!.trim();
  if (kind === KINDS.text) return line;
  // A pattern can end in punctuation, unless that follows its `$` or its closing backtick.
  const bare = line
    .replace(kind === KINDS.pattern ? /(?<=(?<!\\)\$|`)[.,;]$/ : /\s*[.,;]$/, '')
    .replace(/^`([^`]+)`$/, '$1');
  const candidates = kind === KINDS.json ? [text.trim(), bare] : [bare];
  return candidates.find((one) => kind.parse(one) !== undefined) ?? line;
}

/** Whether a value for the tag follows it. */
export function hasValue(name: ValueTagName, text: string): boolean {
  return valueKindOf(name).parse(valueTextOf(name, text)) !== undefined;
}
