// The one checker of options at run time. They often come from a configuration file or from plain JavaScript, so
// none is taken on trust.
import { invalidArgument } from './errors.js';

/** What an option must be: a test, and the words that complete "the option x must be …". */
export type OptionRule = readonly [fits: (value: any) => boolean, expected: string];

/** A rule for each option of `O`. The type checker holds the table complete. */
export type OptionRules<O> = { readonly [Name in keyof O]-?: OptionRule };

/** Whether it is an object that holds named values, which an array, a `Map` or a function does not. */
export function isOptionsObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export const A_BOOLEAN: OptionRule = [(value) => typeof value === 'boolean', 'true or false'];
export const A_STRING: OptionRule = [(value) => typeof value === 'string', 'a string'];
export const A_FUNCTION: OptionRule = [(value) => typeof value === 'function', 'a function'];
export const MILLISECONDS: OptionRule = [
  (value) => typeof value === 'number' && value >= 0,
  'a number of milliseconds',
];

/** The rule for an option that is one of a few words. */
export function oneOf(...choices: readonly string[]): OptionRule {
  return [(value) => choices.includes(value), choices.map((choice) => `'${choice}'`).join(' or ')];
}

/** What is wrong with the options, as a sentence without its capital. An option that is `undefined` is absent. */
export function optionsFault(
  options: unknown,
  rules: Readonly<Record<string, OptionRule>>,
): string | undefined {
  if (!isOptionsObject(options))
    return `the options must be an object, which may have ${Object.keys(rules).join(', ')}.`;
  for (const name of Object.keys(options))
    if (!Object.hasOwn(rules, name))
      return `there is no option ${name}. The options are ${Object.keys(rules).join(', ')}.`;
  for (const name in rules) {
    const value = options[name];
    if (value !== undefined && !rules[name]![0](value))
      return `the option ${name} must be ${rules[name]![1]}.`;
  }
  return undefined;
}

/** Throws `InvalidArgument` for an unknown option or a wrong value. `owner` is what the user called, such as `serve`. */
export function checkOptions<O>(owner: string, options: O, rules: OptionRules<NoInfer<O>>): void {
  const fault = optionsFault(options, rules);
  if (fault) invalidArgument(`${owner}: ${fault}`);
}
