// The one checker of options at build time, for the plugin's, every macro's and dylo's.
import type * as t from '@babel/types';
import { type Location, mapAll, Problem } from '../model/problem.js';

interface Kinds {
  string: string;
  number: number;
  boolean: boolean;
  keys: readonly (string | number)[];
  names: readonly string[];
  trueOrNames: true | readonly string[];
  /** Left as the user wrote it, to be evaluated at run time. */
  expression: t.Expression;
}

/** The kind of each option, or the values that it can have. */
export type OptionSpec = Readonly<Record<string, keyof Kinds | readonly unknown[]>>;

export type Options<Spec extends OptionSpec> = {
  readonly [Name in keyof Spec]?: Spec[Name] extends keyof Kinds ? Kinds[Spec[Name]] : Spec[Name][number];
};

export interface GivenOption {
  readonly name: string;
  /** Called only for an option that exists. It gives `undefined` for what is not known at build time. */
  value(kind: OptionSpec[string]): unknown;
  readonly location?: Location | undefined;
}

export const WRITE_IN_PLACE = 'Options are read at build time: write them in place, such as { debug: true }.';

function isListOf(value: unknown, ...types: string[]): boolean {
  return Array.isArray(value) && value.every((element) => types.includes(typeof element));
}

const KINDS: Record<keyof Kinds, readonly [expected: string, fits: (value: unknown) => boolean]> = {
  string: ['a string literal', (value) => typeof value === 'string'],
  number: ['a number literal', (value) => typeof value === 'number'],
  boolean: ['a boolean literal', (value) => typeof value === 'boolean'],
  keys: ['a list of string or number literals', (value) => isListOf(value, 'string', 'number')],
  names: ['a list of string literals', (value) => isListOf(value, 'string')],
  trueOrNames: ['true, or a list of string literals', (value) => value === true || isListOf(value, 'string')],
  expression: ['an expression', () => true],
};

/** A value for a message. */
export function shown(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

/** Gives the options by name, or throws a problem for each that is wrong. Messages call one of them a `noun`. */
export function checkOptions<Spec extends OptionSpec>(
  given: readonly GivenOption[],
  spec: Spec,
  noun: string,
): Options<Spec> {
  const entries = mapAll(given, (option) => {
    const { name, location } = option;
    const refuse = (problem: string, remedy: string): never => {
      throw new Problem(problem, remedy, location);
    };
    if (!Object.hasOwn(spec, name))
      refuse(`There is no ${noun} \`${name}\`.`, `The options are ${Object.keys(spec).join(', ')}.`);
    const kind: OptionSpec[string] = spec[name]!;
    const value = option.value(kind);
    if (typeof kind === 'string') {
      const [expected, fits] = KINDS[kind];
      if (!fits(value)) refuse(`The ${noun} \`${name}\` is not ${expected}.`, WRITE_IN_PLACE);
    } else if (!kind.includes(value)) {
      const fault = value === undefined ? 'is not a literal' : `cannot be ${shown(value)}`;
      refuse(`The ${noun} \`${name}\` ${fault}.`, `Use one of ${kind.map(shown).join(', ')}.`);
    }
    return [name, value];
  });
  return Object.fromEntries(entries);
}
