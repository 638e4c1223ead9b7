// The words that messages use for a type, and for the way to it.
import type { Type } from 'typescript/sync';
import { ts } from '../../typescript/client.js';
import { literalOf, type ReadContext, textOf } from '../context.js';

const MAX_TEXT_LENGTH = 100;

function shorten(text: string): string {
  return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
}

/** The text of a type that the checker need not be asked about. A union can have thousands of literals. */
function evidentText(context: ReadContext, type: Type): string | undefined {
  const { String: Text, Number: Numeric, Null, Void } = ts.TypeFlags;
  if (type.isIntrinsicType() && type.flags & (Text | Numeric | Null | Void)) return type.intrinsicName;
  if (!type.isLiteralType()) return undefined;
  if (type.flags === ts.TypeFlags.StringLiteral) return JSON.stringify(literalOf(context, type));
  return type.flags === ts.TypeFlags.NumberLiteral ? String(type.value) : undefined;
}

const printed = new WeakMap<Type, string>();

/** The texts of `types`, in one round trip to the checker. */
export function printTypes(context: ReadContext, types: readonly Type[]): string[] {
  const { api, checker } = context;
  const flags = ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  const known = (type: Type): string | undefined => printed.get(type) ?? evidentText(context, type);
  const asked = [...new Set(types)].filter((type) => known(type) === undefined);
  const answers =
    asked.length > 0
      ? api.batch(...asked.map((type) => checker.typeToString.gen(type, undefined, flags)))
      : [];
  for (const [index, text] of answers.entries()) printed.set(asked[index]!, text);
  const texts = types.map((type) => known(type)!);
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
