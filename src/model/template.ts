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

const MATCHERS = { fitsAnySplit, fitsFirstSplit };

/** The runtime's function that tests a string in linear time, and the `parts` that it takes. */
export function matcherOf(template: Template): { helper: keyof typeof MATCHERS; parts: string[] } {
  const { head, gaps } = gapsOf(template);
  const parts = [head, ...gaps.flatMap(({ hole, after }) => [hole, after])];
  return { helper: gaps.length < 2 || gaps.some(isCased) ? 'fitsFirstSplit' : 'fitsAnySplit', parts };
}

export function fitsTemplates(templates: readonly Template[], text: string): boolean {
  return templates.map(matcherOf).every(({ helper, parts }) => MATCHERS[helper](text, parts));
}
