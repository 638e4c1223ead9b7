import type * as t from '@babel/types';
import {
  admitsNull,
  admitsUndefined,
  type Field,
  type IndexSignature,
  isRequired,
  shapeOfField,
  type Shape,
  type ShapeOf,
} from '../../model/shape.js';
import { isInherited } from '../members.js';
import { access, expression, identifier, statement, statements, toNode } from '../syntax.js';
import { inlineTest } from './inline.js';
import { matchesKey, otherKeys } from './keys.js';
import type { CodecScope } from './scope.js';
import { enterContainer, KEY, PART, storeUnderKey, VALUE, type Writer } from './writer.js';

/** An object literal is the fastest way to build, but each field in it takes a variable, and so stack. */
const MAX_LITERAL_FIELDS = 32;

/** V8 leaves room in `{}` for this many fields, and in any other literal for none. One more then takes an allocation. */
const ROOM_IN_EMPTY_OBJECT = 4;

function unlessAbsent(shape: Shape, store: t.Statement[]): t.Statement[] {
  return admitsUndefined(shape) ? statements`if (part !== void 0) { ${store} }` : store;
}

/** An error's `cause` is typed `unknown`, and is most often another error, which has a JSON form too. */
function readField(writer: Writer, { fields }: ShapeOf<'object'>, { name, shape }: Field): t.Expression {
  const read = writer.read(VALUE, name);
  const isCause =
    name === 'cause' && shape.kind === 'unknown' && fields.some((field) => field.name === 'message');
  return isCause ? expression`${writer.scope.helper('causeAsJson')}(${read}, depth + 1)` : read;
}

function assignedField(writer: Writer, field: Field, read: t.Expression): t.Statement[] {
  const { name } = field;
  const shape = shapeOfField(field, writer.isDecoding);
  const store =
    name === '__proto__'
      ? statements`${writer.scope.helper('defineOwn')}(result, ${name}, part);`
      : statements`${access(identifier('result'), name)} = part;`;
  const slot = writer.under(name, PART, true);
  // The common case, in half the code.
  if (field.optional && shape.kind === 'optional' && !shape.default) {
    const isGiven = expression`(part = ${read}) !== void 0`;
    const isPresent =
      writer.isDecoding && !admitsNull(shape) ? expression`${isGiven} && part !== null` : isGiven;
    return statements`if (${isPresent}) { ${writer.convertPresent(shape.present, slot)}; ${store} }`;
  }
  return [
    ...statements`part = ${read};`,
    ...writer.convert(shape, slot),
    ...(writer.isDecoding && !field.optional ? store : unlessAbsent(shape, store)),
  ];
}

/** A key may match a further signature. Only primitives are checked twice: for objects the work could double at each level. */
function alsoChecked(writer: Writer, signature: IndexSignature): t.Statement[] {
  const { shape } = signature;
  if (admitsUndefined(shape) || !inlineTest(writer.scope, shape, PART)) return [];
  const check = writer.convert(shape, writer.under(KEY, PART, true));
  return statements`if (${matchesKey(writer.scope, signature)}) { ${check} }`;
}

function copyOtherKeys(writer: Writer, shape: ShapeOf<'object'>): t.Statement[] {
  const { scope, isDecoding } = writer;
  // A value may well have more keys than its type, so encoding only drops them.
  const isDropping = !isDecoding && shape.unknownKeys === 'refuse';
  return otherKeys(scope, isDropping ? { ...shape, unknownKeys: undefined } : shape, {
    allowsSkipped: false,
    indexed: ({ keys, shape: values }, position) => [
      ...(keys ? writer.convert(keys, writer.under(KEY, KEY)) : []),
      ...statements`part = value[key];`,
      ...shape.indexes.slice(position + 1).flatMap((later) => alsoChecked(writer, later)),
      ...writer.convert(values, writer.under(KEY, PART, true)),
      ...unlessAbsent(values, storeUnderKey(writer.scope)),
    ],
    kept: () => statements`
      if ((part = value[key]) !== void 0) {
        if (${scope.helper('keepUnknown')}(part, depth + 1) === void 0) return ${writer.under(KEY, PART).leave()};
        ${storeUnderKey(writer.scope)}
      }`,
  });
}

/** The test that `value` holds no fields. A required field already rules out a `Map` or a promise, at no cost. */
export function isNoObject(scope: CodecScope, { fields }: ShapeOf<'object'>): t.Expression {
  if (fields.some(isRequired))
    return expression`typeof value !== "object" || value === null || ${scope.isArray(VALUE)}`;
  return expression`!${scope.helper(fields.length > 0 ? 'isRecord' : 'isDictionary')}(value)`;
}

export function objectBody(writer: Writer, shape: ShapeOf<'object'>): t.Statement[] {
  const { scope } = writer;
  const required = shape.fields.filter(isRequired);
  const inLiteral = required.slice(0, MAX_LITERAL_FIELDS);
  const variables = inLiteral.map((_, index) => identifier(`field${index}`));
  const literal = toNode(new Map(inLiteral.map(({ name }, index) => [name, variables[index]])));
  const literalParts = [
    ...enterContainer(writer, shape, isNoObject(scope, shape)),
    ...inLiteral.flatMap(({ name, shape: part }, index) => [
      ...statements`var ${variables[index]} = ${writer.read(VALUE, name)};`,
      ...writer.convert(part, writer.under(name, variables[index]!)),
    ]),
  ];
  const otherParts = [
    ...shape.fields
      .filter((field) => !inLiteral.includes(field) && (writer.isDecoding || !field.isUnsent))
      .flatMap((field) => assignedField(writer, field, readField(writer, shape, field))),
    ...copyOtherKeys(writer, shape),
  ];
  if (otherParts.length === 0) return statements`${literalParts}; return ${literal};`;
  const startsEmpty =
    shape.fields.length <= ROOM_IN_EMPTY_OBJECT && !inLiteral.some(({ name }) => isInherited(name));
  const stores = inLiteral.map(
    ({ name }, index) => statement`${access(identifier('result'), name)} = ${variables[index]};`,
  );
  const start = startsEmpty
    ? statements`var result = {}, part; ${stores}`
    : statements`var result = ${literal}, part;`;
  return statements`${literalParts}; ${start}; ${otherParts}; return result;`;
}
