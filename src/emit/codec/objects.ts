import type * as t from '@babel/types';
import {
  admitsUndefined,
  type Field,
  type IndexSignature,
  isRequired,
  optionalOf,
  type Shape,
  type ShapeOf,
} from '../../model/shape.js';
import { access, expression, identifier, joinTests, statements, toNode } from '../syntax.js';
import { inlineTest, matchTests } from './inline.js';
import { enterContainer, KEY, PART, storeUnderKey, VALUE, type Writer } from './writer.js';

/** An object literal is the fastest way to build, but each field in it takes a variable, and so stack. */
const MAX_LITERAL_FIELDS = 32;

function unlessAbsent(shape: Shape, store: t.Statement[]): t.Statement[] {
  return admitsUndefined(shape) ? statements`if (part !== void 0) { ${store} }` : store;
}

function assignedField(writer: Writer, field: Field): t.Statement[] {
  const { name } = field;
  const shape = field.optional ? optionalOf(field.shape) : field.shape;
  const store =
    name === '__proto__'
      ? statements`${writer.scope.prelude.helper('defineOwnV1')}(result, ${name}, part);`
      : statements`${access(identifier('result'), name)} = part;`;
  return [
    ...statements`part = ${writer.read(VALUE, name)};`,
    ...writer.convert(shape, writer.under(name, PART, true)),
    ...(writer.isDecoding && !field.optional ? store : unlessAbsent(shape, store)),
  ];
}

/** A key may match a further signature. Only primitives are checked twice: for objects the work could double at each level. */
function alsoChecked(writer: Writer, { templates, shape }: IndexSignature): t.Statement[] {
  if (admitsUndefined(shape) || !inlineTest(shape, PART)) return [];
  const check = writer.convert(shape, writer.under(KEY, PART, true));
  return statements`if (${joinTests('&&', matchTests(templates, KEY))}) { ${check} }`;
}

function indexedKeys(writer: Writer, { fields, indexes, skipped = [] }: ShapeOf<'object'>): t.Statement[] {
  if (indexes.length === 0) return [];
  const byIndex = indexes.reduceRight<t.Statement[]>((otherwise, { templates, shape }, position) => {
    const copy = [
      ...statements`part = value[key];`,
      ...indexes.slice(position + 1).flatMap((later) => alsoChecked(writer, later)),
      ...writer.convert(shape, writer.under(KEY, PART, true)),
      ...unlessAbsent(shape, storeUnderKey(writer)),
    ];
    if (templates.length === 0) return copy;
    return statements`if (${joinTests('&&', matchTests(templates, KEY))}) { ${copy} } else { ${otherwise} }`;
  }, []);
  const declared = [...fields.map(({ name }) => name), ...skipped];
  const isUndeclared = joinTests(
    '&&',
    declared.map((name) => expression`key !== ${name}`),
  );
  return statements`
    for (var keys = ${writer.scope.builtIn('Object')}.keys(value), index = 0; index < keys.length; index++) {
      var key = keys[index];
      ${declared.length > 0 ? statements`if (${isUndeclared}) { ${byIndex} }` : byIndex}
    }`;
}

export function objectBody(writer: Writer, shape: ShapeOf<'object'>): t.Statement[] {
  const { scope } = writer;
  const required = shape.fields.filter(isRequired);
  const inLiteral = required.slice(0, MAX_LITERAL_FIELDS);
  const variables = inLiteral.map((_, index) => identifier(`field${index}`));
  // A required field already rules out a `Map` or a promise, at no cost.
  const isWrong =
    required.length > 0
      ? expression`typeof value !== "object" || value === null || ${scope.isArray(VALUE)}`
      : expression`!${scope.hot('isRecordV1')}(value)`;
  const literal = toNode(new Map(inLiteral.map(({ name }, index) => [name, variables[index]])));
  return [
    ...enterContainer(writer, shape, isWrong),
    ...inLiteral.flatMap(({ name, shape: part }, index) => [
      ...statements`var ${variables[index]} = ${writer.read(VALUE, name)};`,
      ...writer.convert(part, writer.under(name, variables[index]!)),
    ]),
    ...statements`var result = ${literal}, part;`,
    ...shape.fields
      .filter((field) => !inLiteral.includes(field))
      .flatMap((field) => assignedField(writer, field)),
    ...indexedKeys(writer, shape),
    ...statements`return result;`,
  ];
}
