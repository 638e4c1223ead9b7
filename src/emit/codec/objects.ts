import type * as t from '@babel/types';
import { type Field, isRequired, shapeOfField, type ShapeOf } from '../../model/shape.js';
import { isInherited } from '../members.js';
import { access, expression, identifier, statement, statements, toNode } from '../syntax.js';
import { otherKeys } from './keys.js';
import { enterContainer, PART, unlessAbsent, VALUE, type Writer } from './writer.js';

/** An object literal is the fastest way to build, but each field in it takes a variable, and so stack. */
const MAX_LITERAL_FIELDS = 32;

/** V8 leaves room in `{}` for this many fields, and in any other literal for none. One more then takes an allocation. */
const ROOM_IN_EMPTY_OBJECT = 4;

function storeField({ scope }: Writer, name: string, value: t.Expression): t.Statement {
  return name === '__proto__'
    ? statement`${scope.helper('defineOwn')}(result, ${name}, ${value});`
    : statement`${access(identifier('result'), name)} = ${value};`;
}

/** An error's `cause` is typed `unknown`, and is most often another error, which has a JSON form too. */
function readField(writer: Writer, { fields }: ShapeOf<'object'>, { name, shape }: Field): t.Expression {
  const read = writer.read(VALUE, name);
  const isCause = name === 'cause' && shape.kind === 'unknown' && shape.isJson;
  if (!isCause || !fields.some((field) => field.name === 'message')) return read;
  return expression`${writer.scope.helper('causeAsJson')}(${read}, depth + 1)`;
}

function assignedField(writer: Writer, field: Field, read: t.Expression): t.Statement[] {
  const shape = shapeOfField(field, writer.isDecoding);
  const store = writer.copies ? [storeField(writer, field.name, PART)] : [];
  const slot = writer.under(field.name, PART, true);
  // The common case, in half the code.
  if (field.optional && shape.kind === 'optional' && !shape.default) {
    const isPresent = writer.isPresent(shape, expression`part = ${read}`);
    return statements`if (${isPresent}) { ${writer.convertPresent(shape.present, slot)}; ${store} }`;
  }
  const keepsUndefined = !writer.copies || (writer.isDecoding && !field.optional);
  return statements`
    part = ${read};
    ${writer.convert(shape, slot)};
    ${keepsUndefined ? store : unlessAbsent(shape, store)};`;
}

/** The test that `value` holds no fields. A required field already rules out a `Map` or a promise, at no cost. */
function isNoObject({ scope, job }: Writer, { fields }: ShapeOf<'object'>): t.Expression {
  if (job === 'inspect') return expression`${scope.builtIn('Object')}(value) !== value`;
  if (fields.some(isRequired))
    return expression`typeof value !== "object" || value === null || ${scope.isArray(VALUE)}`;
  return expression`!${scope.helper(fields.length > 0 ? 'isRecord' : 'isDictionary')}(value)`;
}

export function objectBody(writer: Writer, shape: ShapeOf<'object'>): t.Statement[] {
  const inLiteral = writer.copies ? shape.fields.filter(isRequired).slice(0, MAX_LITERAL_FIELDS) : [];
  const variables = new Map(inLiteral.map(({ name }, index) => [name, identifier(`field${index}`)]));
  const takesAnyKeys = writer.job === 'encode' && shape.fields.length === 0 && shape.indexes.length > 0;
  const start = [
    ...(takesAnyKeys ? statements`value = ${writer.scope.helper('ownJson')}(value);` : []),
    ...enterContainer(writer, shape, isNoObject(writer, shape)),
    ...inLiteral.flatMap(({ name, shape: part }) => [
      statement`var ${variables.get(name)} = ${writer.read(VALUE, name)};`,
      ...writer.convert(part, writer.under(name, variables.get(name)!)),
    ]),
  ];
  const others = [
    ...shape.fields
      .filter(({ name, isUnsent }) => !variables.has(name) && !(isUnsent && writer.job === 'encode'))
      .flatMap((field) => assignedField(writer, field, readField(writer, shape, field))),
    ...otherKeys(writer, shape),
  ];
  if (!writer.copies) return statements`${start}; var part; ${others}; return true;`;
  if (others.length === 0) return statements`${start}; return ${variables};`;
  if (shape.fields.length > ROOM_IN_EMPTY_OBJECT || [...variables.keys()].some(isInherited))
    return statements`${start}; var result = ${toNode(variables)}, part; ${others}; return result;`;
  const stores = [...variables].map(([name, variable]) => storeField(writer, name, variable));
  return statements`${start}; var result = {}, part; ${stores}; ${others}; return result;`;
}
