import { Problem } from '../../model/problem.js';
import { isSkipped, type MemberHead, type RequiredMembers, requiredMembersOf } from '../../model/service.js';
import { admitsUndefined, choicesOf, type Shape } from '../../model/shape.js';
import { type CheckedType, readService, readValueShape, summarize, variantsOf } from '../../read/index.js';

/** What holds for every plugin. For a union, that is what all its members share. */
export interface PluginType {
  readonly name: string | undefined;
  readonly required: RequiredMembers;
  /** Members that may be absent, and are otherwise functions. */
  readonly optionalMethods: readonly MemberHead[];
  readonly isThenable: boolean;
  readonly isCallable: boolean;
}

export interface MetadataType {
  readonly text: string;
  /** Absent for a type that any object fits. */
  readonly shape: Shape | undefined;
}

function sharedBy([first = [], ...others]: readonly (readonly MemberHead[])[]): MemberHead[] {
  const isShared = ({ name, form, nullable }: MemberHead): boolean =>
    others.every((members) =>
      members.some((other) => other.name === name && other.form === form && other.nullable === nullable),
    );
  return first.filter(isShared);
}

/** A user's own symbol is left unchecked: the inventory's file may not be able to name it. */
function isOptionalMethod(member: MemberHead): boolean {
  const { form, optional, nullable, key } = member;
  const isNameable = key.kind === 'string' || key.kind === 'wellKnownSymbol';
  return form !== 'property' && (optional || nullable) && isNameable && !isSkipped(member);
}

export function readPlugin(type: CheckedType): PluginType {
  const variants = variantsOf(type).map((variant) => readService(variant, ({ head }) => head));
  const required = variants.map(({ members }) => requiredMembersOf(members));
  return {
    name: variants.length === 1 ? variants[0]!.name : undefined,
    required: {
      methods: sharedBy(required.map(({ methods }) => methods)),
      properties: sharedBy(required.map(({ properties }) => properties)),
    },
    optionalMethods: sharedBy(variants.map(({ members }) => members.filter(isOptionalMethod))),
    isThenable: sharedBy(variants.map(({ members }) => members)).some(({ name }) => name === 'then'),
    isCallable: variants.length > 0 && variants.every(({ isCallable }) => isCallable),
  };
}

function isStringOrNumber(shape: Shape): boolean {
  if (shape.kind === 'literal') return typeof shape.value !== 'boolean';
  return (
    shape.kind === 'string' || shape.kind === 'number' || (shape.kind === 'typeof' && shape.name === 'number')
  );
}

export function readMetadata(meta: CheckedType, key: string | undefined): MetadataType {
  const shape = readValueShape(meta);
  const { text } = summarize(meta);
  const variants = choicesOf(shape);
  if (variants.some(({ kind }) => kind === 'unknown')) return { text, shape: undefined };
  const fail = (problem: string, remedy: string): never => {
    throw new Problem(problem, remedy, meta.location);
  };
  const objects = variants.filter((variant) => variant.kind === 'object');
  if (objects.length < variants.length || objects.length === 0 || admitsUndefined(shape))
    fail(`The metadata type ${meta.subject} is not an object type.`, 'Use one such as { name: string }.');
  for (const { fields } of objects) {
    if (fields.some(({ name }) => name === 'handle'))
      fail('The metadata field `handle` is reserved for the plugin itself.', 'Rename the field.');
    if (key === undefined) continue;
    const field =
      fields.find(({ name }) => name === key) ??
      fail(
        `The key \`${key}\` is not a field of ${meta.subject}.`,
        'Add it to the metadata type, or name another field.',
      );
    if (admitsUndefined(field.shape) || !choicesOf(field.shape).every(isStringOrNumber)) {
      fail(
        `The key \`${key}\` is not always a string or a number.`,
        'Make the field a required string or number, or name another field.',
      );
    }
  }
  return { text, shape };
}
