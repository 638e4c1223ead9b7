// A template with a cased hole is split as `tsc` splits a literal. Any other takes every string that it can produce,
// which is more: `${string}-${number}` takes `a-b-1`, as the type of `${name}-${count}` promises.
import { fitsAnySplit, fitsFirstSplit } from '../runtime/schema/template.js';

export type Hole = 'string' | 'number' | 'bigint' | 'Uppercase' | 'Lowercase' | 'Capitalize' | 'Uncapitalize';

export type TemplatePart = { readonly text: string } | { readonly hole: Hole };

/** A template literal type, such as `` `${number}px` ``, as a run of parts. */
export type Template = readonly TemplatePart[];

/** A hole with the texts on either side, which may be empty. */
export interface Gap {
  readonly before: string;
  readonly hole: Hole;
  readonly after: string;
}

/** The text before the first hole, and the holes. */
export function gapsOf(template: Template): { head: string; gaps: Gap[] } {
  const texts = [''];
  const holes: Hole[] = [];
  for (const part of template) {
    if ('text' in part) texts[holes.length] += part.text;
    else texts[holes.push(part.hole)] = '';
  }
  const gaps = holes.map((hole, index) => ({ before: texts[index]!, hole, after: texts[index + 1]! }));
  return { head: texts[0]!, gaps };
}

export function isNumeric(hole: Hole | undefined): hole is 'number' | 'bigint' {
  return hole === 'number' || hole === 'bigint';
}

export function isCased({ hole }: Gap): boolean {
  return hole !== 'string' && !isNumeric(hole);
}

export function escape(text: string): string {
  return text.replace(/[$()*+./?[\\\]^{|}]|\p{Cc}/gu, (character) =>
    /[ -~]/.test(character)
      ? `\\${character}`
      : `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

const LAZY_NUMBERS = {
  number: String.raw`[+-]?(?:\d{1,64}?(?:\.\d{0,64}?)??|\.\d{1,64}?)(?:[eE][+-]?\d{1,3}?)??`,
  bigint: String.raw`-?\d{1,4096}?`,
};

/** Each stretch between two `${string}` keeps its first match, by a lookahead and a back reference. */
function linearPattern(head: string, gaps: readonly Gap[]): RegExp {
  const stretches = [escape(head)];
  for (const { hole, after } of gaps)
    stretches.push((isNumeric(hole) ? stretches.pop() + LAZY_NUMBERS[hole] : '[^]*?') + escape(after));
  const isInner = (index: number): boolean => index > 0 && index < stretches.length - 1;
  const sources = stretches.map((one, index) => (isInner(index) ? `(?=(${one}))\\${index}` : one));
  return new RegExp(`^${sources.join('')}$`);
}

/** Whether a number in the text can start and end in one place only, so that no digit is read again and again. */
function isFenced({ before, hole, after }: Gap, index: number, { length }: readonly Gap[]): boolean {
  if (!isNumeric(hole)) return true;
  return (index === 0 || /\D$/.test(before)) && (index === length - 1 || /^[^\d.eE]/.test(after));
}

const MATCHERS = { fitsAnySplit, fitsFirstSplit };

/**
 * What tests a string in linear time: a regular expression, or else a function of the runtime and the `parts` that it
 * takes. The function is far slower where it has to try a second split.
 */
export function matcherOf(template: Template): RegExp | { helper: keyof typeof MATCHERS; parts: string[] } {
  const { head, gaps } = gapsOf(template);
  const parts = [head, ...gaps.flatMap(({ hole, after }) => [hole, after])];
  if (gaps.some(isCased)) return { helper: 'fitsFirstSplit', parts };
  return gaps.every(isFenced) ? linearPattern(head, gaps) : { helper: 'fitsAnySplit', parts };
}

export function fitsTemplates(templates: readonly Template[], text: string): boolean {
  return templates
    .map(matcherOf)
    .every((one) => (one instanceof RegExp ? one.test(text) : MATCHERS[one.helper](text, one.parts)));
}
