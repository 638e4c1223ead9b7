import type * as t from '@babel/types';
import { type Schema, schemaOf } from '../../model/schema.js';
import { admitsUndefined, type Shape } from '../../model/shape.js';
import type { JsonData } from '../../model/tag-values.js';
import type { TypeSummary } from '../../model/type-summary.js';
import { type Data, expression, identifier, pureCall, record, statements, toNode } from '../syntax.js';
import { TypeTable } from '../type-table.js';
import { Converter } from './converter.js';
import { layoutFor } from './layout.js';
import type { CodecScope } from './scope.js';
import { type Direction, RETURN, type Slot, THROW, VALUE } from './writer.js';

/** The slot of a whole value, such as an argument. `error` makes an error of the latest failure. */
export function outermost(variable: t.Identifier, error: t.Expression, exit: Slot['exit'] = THROW): Slot {
  return { variable, depth: 0, isKeyed: false, leave: () => error, exit };
}

function throwingFunction(
  scope: CodecScope,
  shape: Shape,
  direction: Direction,
  isResult = false,
): t.Identifier {
  const kind = direction === 'decode' ? 'Decode' : 'Encode';
  return scope.declare(
    `${kind} ${isResult} ${shape.identity}`,
    `${direction} ${shape.text} orThrow`,
    ['value'],
    () => {
      const error = expression`${scope.helper('codecError')}(${[kind, shape.text, ...(isResult ? [true] : [])]})`;
      return statements`${new Converter(scope, direction).convert(shape, outermost(VALUE, error))}; return value;`;
    },
  );
}

/** The `decode` and `encode` of a `Codec`. Those of a method's result quote no value in their errors. */
export function codecFunctions(
  scope: CodecScope,
  shape: Shape,
  isResult = false,
): Record<Direction, t.Identifier> {
  return {
    decode: throwingFunction(scope, shape, 'decode', isResult),
    encode: throwingFunction(scope, shape, 'encode'),
  };
}

/** A function that says whether a whole value fits, and records the failure if it does not. */
export function checkFunction(scope: CodecScope, shape: Shape, job: 'check' | 'inspect'): t.Identifier {
  const checker = new Converter(scope, job);
  if (!admitsUndefined(shape)) return checker.functionFor(shape);
  const slot = outermost(VALUE, toNode(false), RETURN);
  const body = (): t.Statement[] => statements`${checker.convert(shape, slot)}; return true;`;
  return scope.declare(`${job} whole ${shape.identity}`, `${job} ${shape.text}`, ['value'], body);
}

/** The fields of a smaller object take less room than a function that gives them. */
const MIN_SHARED_SCHEMA = 200;

/** A JSON Schema, in which the fields of each object are written once for all the schemas of the file. */
export function schemaData(scope: CodecScope, value: JsonData): Data {
  if (Array.isArray(value)) return value.map((item) => schemaData(scope, item));
  if (!(value instanceof Map)) return value;
  const shared = (fields: JsonData): Data => {
    const text = JSON.stringify(fields, (_, part) => (part instanceof Map ? { entries: [...part] } : part));
    if (text.length < MIN_SHARED_SCHEMA) return schemaData(scope, fields);
    const body = (): t.Statement[] => statements`return ${toNode(schemaData(scope, fields))};`;
    return expression`${scope.declare(`schema ${text}`, 'properties', [], body)}()`;
  };
  return new Map(
    [...(value as Schema)].map(([key, part]) => [
      key,
      key === 'properties' ? shared(part) : schemaData(scope, part),
    ]),
  );
}

/** An expression for a run-time `Schema`. A shape that no type stands behind needs no `summary`. */
export function schemaObject(
  scope: CodecScope,
  shape: Shape,
  { summary, schema = schemaOf(shape) }: { summary?: TypeSummary; schema?: Schema } = {},
): t.Expression {
  const { text } = shape;
  const decoder = new Converter(scope, 'decode');
  const spec = record({
    text,
    decode: scope.declare(
      `validate ${shape.identity}`,
      `validate ${text}`,
      ['value', 'refused'],
      () =>
        statements`${decoder.convert(shape, outermost(VALUE, identifier('refused'), RETURN))}; return value;`,
    ),
    encode: throwingFunction(scope, shape, 'encode'),
    check: checkFunction(scope, shape, 'check'),
    layout: layoutFor(decoder, shape),
    schema: schemaData(scope, schema),
  });
  const table = new TypeTable();
  const row = table.add(
    summary ?? { id: text, text, kind: shape.kind === 'object' ? 'object' : 'unknown', typeArguments: [] },
    pureCall(scope.helper('schemaMembers'), spec),
  );
  return expression`${table.emit(scope.prelude)}[${row}]`;
}
