import { tagOf } from '../objects.js';
import type { Path } from '../types.js';
import type { Failure } from './failure.js';
import type { Issue } from './types.js';

/** The kinds of JSON, in words for people. */
export const KIND_WORDS = {
  string: 'a string',
  number: 'a number',
  boolean: 'true or false',
  null: 'null',
  array: 'a list',
  object: 'an object',
};

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** A value for a message, which must stay short whatever the input is. */
export function preview(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(clip(value, 40));
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (tagOf(value) === 'Date' && isNaN(+(value as Date))) return 'an invalid Date';
  return value == null || typeof value === 'number' || typeof value === 'boolean'
    ? `${value}`
    : `a value of type ${tagOf(value)}`;
}

/** What kind of value it is, with nothing of its content. */
function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'an array';
  const hasContent = typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
  return hasContent ? `a ${typeof value}` : preview(value);
}

/**
 * The failure, for a message about the program's own data, such as a result. Messages are often sent to a caller, who
 * must learn neither the value nor what a custom codec said of it.
 */
export function concealed(failure: Failure): Failure {
  return { ...failure, isConcealed: true };
}

/** `user.scores[2]`, where `root` is `user`. */
function describePath(path: Path, root: string): string {
  const steps = path.map((key) =>
    typeof key === 'string' && /^[\w$]+$/.test(key) ? `.${key}` : `[${preview(key)}]`,
  );
  return clip(root + steps.join(''), 120);
}

/** The end of a sentence, with the message of what a custom codec threw. */
function ending({ cause, isConcealed }: Failure): string {
  if (isConcealed) return '.';
  const message = typeof cause === 'string' ? cause : (cause as Error | undefined)?.message;
  return typeof message === 'string' && message ? `: ${clip(message, 120).replace(/\.$/, '')}.` : '.';
}

/** `expected number at user.scores[2], but got "x"`, where `root` is `user`. */
export function describeFailure(failure: Failure, root: string): string {
  const { path, expected, value } = failure;
  if (failure.rule === 'unknownKey') return `the key ${describePath(path, root)} is not allowed.`;
  const actual = failure.isConcealed ? kindOf(value) : preview(value);
  return `expected ${expected} at ${describePath(path, root)}, but got ${actual}${ending(failure)}`;
}

/** `scores[2] must be a number.` It does not repeat the value, which may be a password. */
export function issueOf(failure: Failure, words: string = failure.expected): Issue {
  const { path, value } = failure;
  const rule = failure.rule ?? (value === undefined && typeof path.at(-1) === 'string' ? 'required' : 'type');
  const subject = describePath(path, '').replace(/^\./, '').replace(/^\[/, 'Item [') || 'The value';
  const predicate = { required: 'is required', unknownKey: 'is not allowed' }[rule] ?? `must be ${words}`;
  return { path, message: `${subject} ${predicate}${ending(failure)}`, rule };
}
