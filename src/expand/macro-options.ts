// A macro's options: literals, constants whose type is a literal, and for some options any expression.
import * as t from '@babel/types';
import { mapAll } from '../model/problem.js';
import type { Constant } from '../read/index.js';
import { literalValue, staticKey, unwrap } from './literals.js';

interface Kinds {
  string: string;
  number: number;
  boolean: boolean;
  keys: readonly (string | number)[];
  trueOrNames: true | readonly string[];
  /** Left as the user wrote it, to be evaluated at run time. */
  expression: t.Expression;
}

/** The kind of each option, or the strings that it can be. */
export type OptionSpec = Readonly<Record<string, keyof Kinds | readonly string[]>>;

export type Options<Spec extends OptionSpec> = {
  readonly [Name in keyof Spec]?: Spec[Name] extends keyof Kinds ? Kinds[Spec[Name]] : Spec[Name][number];
};

interface Surroundings {
  fail(problem: string, remedy: string, node: t.Node): never;
  constantAt(node: t.Node): Constant | undefined;
}

interface Rule {
  readonly expected: string;
  fits(value: Constant | undefined): boolean;
}

const REMEDY = 'Options are read at build time: write them in place, such as { debug: true }.';

function isListOf(value: Constant | undefined, ...types: string[]): boolean {
  return Array.isArray(value) && value.every((element) => types.includes(typeof element));
}

function ruleFor(kind: Exclude<OptionSpec[string], 'expression'>): Rule {
  if (typeof kind !== 'string') {
    const expected = `one of ${kind.map((choice) => `'${choice}'`).join(', ')}`;
    return { expected, fits: (value) => kind.includes(value as string) };
  }
  if (kind === 'keys')
    return {
      expected: 'a list of string or number literals',
      fits: (value) => isListOf(value, 'string', 'number'),
    };
  if (kind === 'trueOrNames')
    return {
      expected: 'true, or a list of string literals',
      fits: (value) => value === true || isListOf(value, 'string'),
    };
  return { expected: `a ${kind} literal`, fits: (value) => typeof value === kind };
}

/** The checker starts only for a name, such as `Stage.early`. */
function valueOf(wrapped: t.Node | null, around: Surroundings): Constant | undefined {
  const node = wrapped && unwrap(wrapped);
  if (t.isIdentifier(node) || t.isMemberExpression(node)) return around.constantAt(node);
  if (!t.isArrayExpression(node)) return node ? literalValue(node) : undefined;
  const elements = node.elements.flatMap((element) =>
    t.isSpreadElement(element) ? valueOf(element.argument, around) : [valueOf(element, around)],
  );
  return elements.every((element) => element !== undefined) ? elements : undefined;
}

export function readOptions(
  argument: t.Node | undefined,
  spec: OptionSpec,
  around: Surroundings,
): Record<string, unknown> {
  const object = argument && unwrap(argument);
  if (!object) return {};
  if (!t.isObjectExpression(object))
    return around.fail('The options are not an object literal.', REMEDY, argument);
  const entries = mapAll(object.properties, (entry) => {
    const name = t.isObjectProperty(entry) ? staticKey(entry) : undefined;
    if (name === undefined) return around.fail('An option is not a plain `name: value` pair.', REMEDY, entry);
    if (!Object.hasOwn(spec, name))
      around.fail(
        `There is no option \`${name}\`.`,
        `The options are ${Object.keys(spec).join(', ')}.`,
        entry,
      );
    const kind = spec[name]!;
    const written = (entry as t.ObjectProperty).value;
    if (kind === 'expression') return [name, written];
    const rule = ruleFor(kind);
    const value = valueOf(written, around);
    return rule.fits(value)
      ? [name, value]
      : around.fail(`The option \`${name}\` is not ${rule.expected}.`, REMEDY, entry);
  });
  return Object.fromEntries(entries);
}
