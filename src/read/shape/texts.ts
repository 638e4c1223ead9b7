// The words that messages use for a type, and for the way to it.
import type { Type } from 'typescript/sync';
import { ts } from '../../typescript/client.js';
import { shortTextsOf } from '../answers.js';
import { evidentText, literalOf, type ReadContext, textOf } from '../context.js';

const MAX_TEXT_LENGTH = 100;

function shorten(text: string): string {
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
}

/** The texts of `types`, in one round trip to the checker. */
export function printTypes(context: ReadContext, types: readonly Type[]): string[] {
  const known = types.map((type) =>
    type.isStringLiteralType() && type.flags === ts.TypeFlags.StringLiteral
      ? JSON.stringify(literalOf(context, type))
      : evidentText(type),
  );
  const printed = shortTextsOf(
    context,
    types.filter((_, index) => known[index] === undefined),
  );
  let next = 0;
  const texts = known.map((text) => text ?? printed[next++]!);
  // A shortened text may hold a path of this machine. Only then is the whole one printed, which can be vast.
  return texts.map((text, index) =>
    shorten(text.includes('import(') ? textOf(context, types[index]!) : text),
  );
}

/** `.list[].id` is "`list[].id` in the result". A leading index is put in words, or it would read as a tuple type. */
export function describePath(path: string, whole: string): string {
  const [step, index] = /^\[(\d*)\]/.exec(path) ?? [];
  if (step)
    return describePath(path.slice(step.length), `${index ? `element ${index}` : 'an element'} of ${whole}`);
  return path ? `\`${shorten(path.slice(1))}\` in ${whole}` : whole;
}
