// What a value must be, in words for people who have never seen its type.
import { KIND_WORDS } from '../runtime/codec/describe.js';
import { ruleOf } from './constraint-rules.js';
import { choicesOf, jsonKindsOf, type Shape } from './shape.js';

const MAX_LISTED = 10;

function expectationsOf({ constraints = [] }: Shape): string[] {
  return constraints.map(ruleOf).map(([, expected]) => expected);
}

/** A shape's text for a message, with the constraints that its type does not show. */
export function constrainedText(shape: Shape): string {
  const all = new Set(choicesOf(shape).flatMap((choice) => expectationsOf(choice).join(', ') || []));
  return all.size > 0 ? `${shape.text} (${[...all].join(', or ')})` : shape.text;
}

function wordsForChoice(shape: Shape): string | string[] {
  switch (shape.kind) {
    case 'literal':
      return JSON.stringify(shape.value);
    case 'string':
      return shape.templates.length > 0 ? `text of the form ${shape.text}` : KIND_WORDS.string;
    case 'flags':
      return `a combination of ${shape.text}`;
    case 'scalar':
      return shape.only === undefined ? (shape.scalar.expects ?? shape.text) : `"${shape.only}"`;
    case 'custom':
      return choicesOf(shape.wire).flatMap(wordsForChoice);
    case 'unknown':
      return 'JSON';
    case 'list': {
      const { leading, rest, minLength } = shape;
      const count = rest ? `at least ${minLength}` : [...new Set([minLength, leading.length])].join(' to ');
      return rest && minLength === 0
        ? KIND_WORDS.array
        : `a list of ${count} item${/\b1$/.test(count) ? '' : 's'}`;
    }
    default:
      return jsonKindsOf(shape).map((kind) => KIND_WORDS[kind]);
  }
}

/** In `Email | Uuid`, only their constraints tell the members apart, and "a string" would say nothing. */
function wordsAmong(choice: Shape, choices: readonly Shape[]): string | string[] {
  const words = wordsForChoice(choice);
  if (!choice.constraints || !choices.some((other) => other !== choice && other.kind === choice.kind))
    return words;
  const expected = expectationsOf(choice).join(' and ');
  return /^(an?|text) /.test(expected) ? expected : `${String(words)} that is ${expected}`;
}

/** `undefined` where the one kind of JSON that it takes says it all. */
export function wordsFor(shape: Shape): string | undefined {
  const choices = choicesOf(shape);
  const all = [...new Set(choices.flatMap((choice) => wordsAmong(choice, choices)))];
  if (all.length === 0) return 'absent';
  if (all.length === 1) return Object.values(KIND_WORDS).includes(all[0]!) ? undefined : all[0];
  const last = all.length > MAX_LISTED ? `one of ${all.length - MAX_LISTED + 1} others` : all.at(-1);
  return `${all.slice(0, Math.min(all.length, MAX_LISTED) - 1).join(', ')} or ${last}`;
}
