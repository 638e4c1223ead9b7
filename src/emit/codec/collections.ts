import type * as t from '@babel/types';
import { listFormOf, type Shape, type ShapeOf } from '../../model/shape.js';
import { type Data, expression, identifier, joinTests, statements } from '../syntax.js';
import type { CodecScope } from './scope.js';
import { enterContainer, hasTag, KEY, PART, storeUnderKey, VALUE, type Writer } from './writer.js';

function element(writer: Writer, shape: Shape, index: Data): t.Statement[] {
  return statements`
    part = value[${index}];
    ${writer.convert(shape, writer.under(index, PART))}
    result[${index}] = part;`;
}

/** The test that `value` is not an array of a length that the shape allows. */
export function isNoList(scope: CodecScope, { leading, rest, minLength }: ShapeOf<'list'>): t.Expression {
  return joinTests('||', [
    expression`!${scope.isArray(VALUE)}`,
    ...(minLength > 0 ? [expression`value.length < ${minLength}`] : []),
    ...(rest ? [] : [expression`value.length > ${leading.length}`]),
  ]);
}

export function listBody(writer: Writer, shape: ShapeOf<'list'>): t.Statement[] {
  const { leading, rest, trailing, minLength } = shape;
  const List = writer.scope.builtIn('Array');
  const fromEnd = (count: number): t.Expression =>
    count > 0 ? expression`length - ${count}` : expression`length`;
  const body = [
    ...enterContainer(writer, shape, isNoList(writer.scope, shape)),
    ...statements`var length = value.length, result = new ${List}(length), part;`,
    ...leading.flatMap((part, index) => {
      const copy = element(writer, part, index);
      return index < minLength ? copy : statements`if (length > ${index}) { ${copy} }`;
    }),
  ];
  if (rest) {
    const copy = element(writer, rest, identifier('index'));
    body.push(
      ...statements`for (var index = ${leading.length}; index < ${fromEnd(trailing.length)}; index++) { ${copy} }`,
    );
  }
  body.push(...trailing.flatMap((part, index) => element(writer, part, fromEnd(trailing.length - index))));
  if (writer.isDecoding && leading.length > minLength) {
    body.push(
      ...statements`
      while (length > ${minLength} && length <= ${leading.length} && result[length - 1] === void 0) result.length = --length;`,
    );
  }
  return [...body, ...statements`return result;`];
}

/** A collection that is an array in JSON. */
function listedBody(writer: Writer, name: 'Set' | 'Map', list: Shape): t.Statement[] {
  const { scope } = writer;
  const convert = writer.functionFor(list);
  const items = expression`${scope.builtIn('Array')}.from(value)`;
  if (!writer.isDecoding)
    return statements`return ${hasTag(scope, name)} ? ${convert}(${items}, depth) : ${writer.mismatch(list.text, VALUE)};`;
  return statements`
    var items = ${convert}(${hasTag(scope, name)} ? ${items} : value, depth);
    return items && new ${scope.builtIn(name)}(items);`;
}

export function setBody(writer: Writer, shape: ShapeOf<'set'>): t.Statement[] {
  return listedBody(writer, 'Set', listFormOf(shape)!);
}

export function mapBody(writer: Writer, shape: ShapeOf<'map'>): t.Statement[] {
  const list = listFormOf(shape);
  if (list) return listedBody(writer, 'Map', list);
  const { scope, isDecoding } = writer;
  const ofMap = expression`${scope.builtIn('Array')}.from(value)`;
  const [isWrong, entries, empty, store] = isDecoding
    ? [
        expression`!isMap && !${scope.helper('isRecord')}(value)`,
        expression`isMap ? ${ofMap} : ${scope.builtIn('Object')}.entries(value)`,
        expression`new ${scope.builtIn('Map')}()`,
        statements`result.set(key, part);`,
      ]
    : [expression`!isMap`, ofMap, expression`{}`, storeUnderKey(writer.scope)];
  return statements`
    var isMap = ${hasTag(scope, 'Map')};
    ${enterContainer(writer, shape, isWrong)}
    for (var entries = ${entries}, result = ${empty}, index = 0; index < entries.length; index++) {
      var key = entries[index][0], part = entries[index][1];
      ${writer.convert(shape.keys, writer.under(expression`entries[index][0]`, KEY))}
      ${writer.convert(shape.values, writer.under(KEY, PART))}
      ${store}
    }
    return result;`;
}
