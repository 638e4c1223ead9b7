import type { Symbol, Type } from 'typescript/sync';
import { type Attributes, NO_ATTRIBUTES } from '../../model/attributes.js';
import { mapAll, Problem } from '../../model/problem.js';
import type { Field, IndexSignature, Shape, Structure } from '../../model/shape.js';
import { asWritten, wouldHold } from '../../model/value-tags.js';
import { ts } from '../../typescript/client.js';
import { isPublic, locationOf, nameNodeOf } from '../../typescript/nodes.js';
import { typesOfSymbols } from '../answers.js';
import { propertyAttributes } from '../attributes.js';
import { readDeclarations, settle } from '../comments.js';
import { declarationsOf, isStandard } from '../context.js';
import { indexSignaturesOf } from '../evident.js';
import { displayName, isSymbolKeyed } from '../keys.js';
import { orderedProperties } from '../order.js';
import { requireResolvedBases } from '../resolved.js';
import { kindOf } from '../summary.js';
import { erasedTags, indexKeysOf, isValueTag, saidOf } from '../written/index.js';
import type { Cursor } from './walk.js';
import { templatesOf } from './templates.js';

/** The variant of what a custom codec converts to, and of a key. No custom codec serves those in turn. */
export const WIRE = 'wire';

/** Fields with no attributes, for a shape of values in memory. */
export function fieldsOf(cursor: Cursor, properties: readonly Symbol[]): Field[] {
  const types = typesOfSymbols(cursor.context, properties);
  return properties.map((property, index) => {
    const name = displayName(cursor.context, property);
    const optional = (property.flags & ts.SymbolFlags.Optional) !== 0;
    const shape = cursor.part(types[index]!, { step: `.${name}`, place: { property } });
    return { name, optional, attributes: NO_ATTRIBUTES, shape };
  });
}

/** The shape of an index signature's keys, if they are constrained. */
function keysOf(cursor: Cursor, keyType: Type): Shape | undefined {
  const tree = cursor.policy.tags ? indexKeysOf(cursor.context, cursor.inside(), keyType) : undefined;
  return tree && cursor.part(keyType, { step: '[]', tree: () => tree, variant: WIRE });
}

function refuseErasedTags({ context, inside, type, policy, subject, location }: Cursor, keyType: Type): void {
  for (const tag of erasedTags(context, inside(), type, keyType)) {
    const lost = isValueTag(tag)
      ? policy.tags === 'binding' &&
        wouldHold(tag) &&
        !(tag.isInstalled && tag.name === 'default') &&
        asWritten(tag)
      : policy.json &&
        saidOf(tag.declaration).tags.has('skip') &&
        `@skip on \`${nameNodeOf(tag.declaration)?.getText()}\``;
    if (lost)
      throw new Problem(
        `${lost} would not hold in ${subject}. A mapped type such as Omit has dropped a named member, and an index signature now takes any value under that name.`,
        "Write the type out with its named members and their tags, or add the index signature last, as in Omit<Named, 'id'> & Record<string, unknown>.",
        location,
      );
  }
}

/** An error's stack shows the sender's paths. Only a type that declares it again, or picks it, means to send it. */
function isStack({ context, type }: Cursor, property: Symbol): boolean {
  return property.name === 'stack' && isStandard(context, property) && type.getAliasSymbol()?.name !== 'Pick';
}

/** `undefined` for a member that is left out. */
function readField(cursor: Cursor, property: Symbol, type: Type, attributes: Attributes): Field | undefined {
  const { context } = cursor;
  const { flags } = property;
  const name = displayName(cursor.context, property);
  const optional = (flags & ts.SymbolFlags.Optional) !== 0;
  // A message does not point into the standard library, which users cannot change.
  const declarations = isStandard(context, property) ? [] : declarationsOf(context, property);
  const location = declarations[0] && locationOf(nameNodeOf(declarations[0]) ?? declarations[0]);
  const refuse = (what: string): never => cursor.refuse(`${cursor.quote()} has ${what}`, location);
  const isSkipped = attributes.marks.has('skip');
  const mayLack = optional || (isSkipped && type.flags & ts.TypeFlags.Undefined);
  if (mayLack && (isSkipped || isSymbolKeyed(property))) return undefined;
  if (isSymbolKeyed(property)) refuse('a member that a symbol names');
  if (!declarations.every(isPublic)) refuse(`the non-public member \`${name.replace(/^.*@#/, '#')}\``);
  if (flags & ts.SymbolFlags.Method) refuse(`the method \`${name}\``);
  if (isSkipped) refuse(`the @skip member \`${name}\`, which can be left out only if it is optional`);
  const shape = cursor.part(type, { step: `.${name}`, location, place: { property } });
  return {
    name,
    optional,
    attributes,
    shape,
    ...(optional && isStack(cursor, property) && { isUnsent: true }),
  };
}

/** The fields and index signatures of an object, without the members of `brands`. */
export function objectStructure(cursor: Cursor, brands: readonly Type[]): Structure {
  const { context, type } = cursor;
  if (kindOf(context, type) === 'function') cursor.refuse('it is a function');
  requireResolvedBases(cursor);
  const branded = new Set(
    brands.flatMap((brand) => brand.getProperties().map(({ escapedName }) => escapedName)),
  );
  const properties = orderedProperties(context, type).filter(({ escapedName }) => !branded.has(escapedName));
  const types = typesOfSymbols(context, properties);
  const attributes = mapAll(properties, (property) =>
    isStandard(context, property)
      ? NO_ATTRIBUTES
      : propertyAttributes(cursor, property, 'field', cursor.inside),
  );
  const signatures = indexSignaturesOf(context, type);
  // No mark applies to an index signature.
  const nodes = signatures.flatMap(
    ({ declaration }) => declaration?.resolve(context.program.getProject()) ?? [],
  );
  settle(readDeclarations(undefined, nodes));
  for (const { keyType } of signatures) refuseErasedTags(cursor, keyType);
  const fields = properties.map((property, index) =>
    readField(cursor, property, types[index]!, attributes[index]!),
  );
  const indexes = signatures
    .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbolLike))
    .map(({ keyType, valueType }): IndexSignature => ({
      templates: templatesOf(context, keyType) ?? cursor.refuse('no pattern can check its keys'),
      shape: cursor.part(valueType, { step: '[]', place: { keyType } }),
      keys: keysOf(cursor, keyType),
    }));
  return {
    kind: 'object',
    fields: fields.filter((field) => field !== undefined),
    skipped: properties
      .filter((property, index) => !fields[index] && !isSymbolKeyed(property))
      .map((property) => displayName(context, property)),
    indexes: indexes.toSorted((a, b) => b.templates.length - a.templates.length),
    unknownKeys: cursor.policy.json?.unknownKeys,
  };
}
