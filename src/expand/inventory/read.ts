import type { RequiredMember } from '../../emit/required-members.js';
import type { Outline, OutlineAlternative } from '../../model/outline.js';
import { Problem } from '../../model/problem.js';
import type { CheckedType } from '../../read/context.js';
import { variantsOf } from '../../read/derived-types.js';
import { readInterface } from '../../read/service/members.js';
import { readOutline } from '../../read/shape/value-shape.js';
import { summarize } from '../../read/summary.js';

export interface PluginType {
  readonly name: string | undefined;
  readonly members: readonly RequiredMember[];
  readonly isCallable: boolean;
}

/** What every plugin must have: for a union, what all its members share. */
export function readPlugin(type: CheckedType): PluginType {
  const variants = variantsOf(type).map(readInterface);
  const [first, ...others] = variants;
  const isShared = ({ name, form, nullable }: RequiredMember): boolean =>
    others.every(({ members }) =>
      members.some((other) => other.name === name && other.form === form && other.nullable === nullable),
    );
  return {
    name: others.length === 0 ? first?.name : undefined,
    members:
      first?.members.filter(isShared).map(({ type: _type, signatures: _signatures, ...member }) => member) ??
      [],
    isCallable: first !== undefined && variants.every(({ isCallable }) => isCallable),
  };
}

function isKeyValue(alternative: OutlineAlternative): boolean {
  const name =
    alternative.kind === 'literal'
      ? typeof alternative.value
      : alternative.kind === 'typeof' && alternative.name;
  return name === 'string' || name === 'number';
}

export function readMetadata(meta: CheckedType, key: string | undefined): { text: string; outline: Outline } {
  const outline = readOutline(meta);
  const fail = (problem: string, remedy: string): never => {
    throw new Problem(problem, remedy, meta.location);
  };
  for (const variant of outline === 'any' ? [] : outline) {
    const fields =
      variant.kind === 'object'
        ? variant.fields
        : fail(
            `The metadata type ${meta.subject} is not an object type.`,
            'Use one such as { name: string }.',
          );
    if (fields.has('handle'))
      fail('The metadata field `handle` is reserved for the plugin itself.', 'Rename the field.');
    if (key === undefined) continue;
    const field =
      fields.get(key) ??
      fail(
        `The key \`${key}\` is not a field of ${meta.subject}.`,
        'Add it to the metadata type, or name another field.',
      );
    if (field === 'any' || !field.every(isKeyValue)) {
      fail(
        `The key \`${key}\` is not always a string or a number.`,
        'Make the field a required string or number, or name another field.',
      );
    }
  }
  return { text: summarize(meta).text, outline };
}
