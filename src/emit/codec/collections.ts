import type * as t from '@babel/types';
import { listFormOf, optionalOf, type Shape, type ShapeOf } from '../../model/shape.js';
import { type Data, expression, identifier, joinTests, statements } from '../syntax.js';
import { enterContainer, hasTag, KEY, PART, storeUnderKey, VALUE, type Writer } from './writer.js';

export function listBody(writer: Writer, shape: ShapeOf<'list'>): t.Statement[] {
  const { scope, copies } = writer;
  const { leading, rest, trailing, minLength } = shape;
  const isWrong = joinTests('||', [
    expression`!${scope.isArray(VALUE)}`,
    ...(minLength > 0 ? [expression`value.length < ${minLength}`] : []),
    ...(rest ? [] : [expression`value.length > ${leading.length}`]),
  ]);
  const element = (part: Shape, index: Data): t.Statement[] => statements`
    part = value[${index}];
    ${writer.convert(part, writer.under(index, PART))};
    ${copies ? statements`result[${index}] = part;` : []};`;
  const fromEnd = (count: number): t.Expression =>
    count > 0 ? expression`length - ${count}` : expression`length`;
  const first = leading.flatMap((part, index) =>
    index < minLength
      ? element(part, index)
      : statements`if (length > ${index}) { ${element(optionalOf(part), index)} }`,
  );
  const middle =
    rest &&
    statements`
      for (var index = ${leading.length}; index < ${fromEnd(trailing.length)}; index++) {
        ${element(rest, identifier('index'))}
      }`;
  const dropAbsent = (): t.Statement[] => statements`
    while (length > ${minLength} && length <= ${leading.length} && result[length - 1] === void 0)
      result.length = --length;`;
  return statements`
    ${enterContainer(writer, shape, isWrong)};
    var length = value.length, result = ${copies ? expression`new ${scope.builtIn('Array')}(length)` : true}, part;
    ${first};
    ${middle ?? []};
    ${trailing.flatMap((part, index) => element(part, fromEnd(trailing.length - index)))};
    ${writer.isDecoding && leading.length > minLength ? dropAbsent() : []};
    return result;`;
}

export function collectionBody(writer: Writer, shape: ShapeOf<'set' | 'map'>): t.Statement[] {
  const { scope, isDecoding } = writer;
  const name = shape.kind === 'set' ? 'Set' : 'Map';
  const [isInstance, items] = [hasTag(scope, name), expression`${scope.builtIn('Array')}.from(value)`];
  const list = listFormOf(shape);
  if (list && !isDecoding)
    return statements`return ${isInstance} ? ${writer.call(list, items)} : ${writer.mismatch(list.text, VALUE)};`;
  if (list)
    return statements`
      var items = ${writer.call(list, expression`${isInstance} ? ${items} : value`)};
      return items && new ${scope.builtIn(name)}(items);`;

  // What is left is a map that is an object in JSON.
  const { keys, values } = shape as ShapeOf<'map'>;
  const [isWrong, entries, start, store] = isDecoding
    ? [
        expression`!isMap && !${scope.helper('isRecord')}(value)`,
        expression`isMap ? ${items} : ${scope.builtIn('Object')}.entries(value)`,
        expression`new ${scope.builtIn('Map')}()`,
        statements`result.set(key, part);`,
      ]
    : [expression`!isMap`, items, expression`{}`, writer.copies ? storeUnderKey(scope) : []];
  return statements`
    var isMap = ${isInstance};
    ${enterContainer(writer, shape, isWrong)}
    for (var entries = ${entries}, result = ${start}, index = 0; index < entries.length; index++) {
      var key = entries[index][0], part = entries[index][1];
      ${writer.convert(keys, writer.under(expression`entries[index][0]`, KEY))}
      ${writer.convert(values, writer.under(KEY, PART))}
      ${store}
    }
    return result;`;
}
