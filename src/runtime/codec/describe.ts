import type { Failure } from './failure.js';
import { tagOf } from './values.js';

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** A value for a message, which must stay short whatever the input is. */
export function preview(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(clip(value, 40));
  if (Array.isArray(value)) return `an array of ${value.length}`;
  return value == null || typeof value === 'number' || typeof value === 'boolean'
    ? `${value}`
    : `a value of type ${tagOf(value)}`;
}

/** `expected number at user.scores[2], but got "x"`, where `root` is `user`. */
export function describeFailure({ path, expected, value }: Failure, root: string): string {
  const steps = path.map((key) =>
    typeof key === 'string' && /^[\w$]+$/.test(key) ? `.${key}` : `[${preview(key)}]`,
  );
  return `expected ${expected} at ${clip(root + steps.join(''), 120)}, but got ${preview(value)}.`;
}
