// Writes the runtime's `LayoutSpec`: a shape as data, with the functions that decode or check its parts.
import type * as t from '@babel/types';
import { constrainedText } from '../../model/constraints.js';
import {
  admitsNull,
  admitsUndefined,
  choicesOf,
  entriesOf,
  jsonKindsOf,
  listFormOf,
  optionalOf,
  type Shape,
  shapeOfField,
  type ShapeOf,
} from '../../model/shape.js';
import { wordsFor } from '../../model/expected-words.js';
import { type Data, expression, record, statements } from '../syntax.js';
import { rulesFunction } from './constraints.js';
import { inlineTest } from './inline.js';
import { matchesKey } from './keys.js';
import { type FunctionWriter, VALUE } from './writer.js';

type Members = Record<string, Data>;

function isUnit({ kind }: Shape): boolean {
  return kind === 'literal' || kind === 'null' || kind === 'boolean';
}

function isTag(shape: Shape): boolean {
  return choicesOf(shape).every(isUnit) || (shape.kind === 'string' && shape.templates.length > 0);
}

function listMembers(
  writer: FunctionWriter,
  { leading, rest, trailing, minLength }: ShapeOf<'list'>,
): Members {
  const of = (part: Shape): t.Identifier => layoutFor(writer, part);
  const first = leading.map((part, index) => of(index < minLength ? part : optionalOf(part)));
  return { list: [first, rest && of(rest), trailing.map(of), minLength] };
}

function objectMembers(
  writer: FunctionWriter,
  { fields, indexes, skipped, unknownKeys }: ShapeOf<'object'>,
): Members {
  const signatures = indexes.map((signature) => [
    layoutFor(writer, signature.shape),
    signature.templates[0] && expression`function (key) { return ${matchesKey(writer.scope, signature)}; }`,
    signature.keys && layoutFor(writer, signature.keys),
  ]);
  return {
    fields: fields.map((field) => [
      field.name,
      layoutFor(writer, shapeOfField(field, writer.job === 'decode')),
    ]),
    indexes: signatures[0] && signatures,
    skipped: skipped?.length ? skipped : undefined,
    unknownKeys,
  };
}

function partMembers(writer: FunctionWriter, shape: Shape): Members {
  // Only JSON holds a set, a map or a custom type in arrays and objects.
  const isJson = writer.job === 'decode';
  switch (shape.kind) {
    case 'unknown':
      return { isAny: true };
    case 'object':
      return objectMembers(writer, shape);
    case 'list':
      return listMembers(writer, shape);
    case 'set':
    case 'map': {
      if (!isJson) return {};
      if (shape.kind === 'set' || listFormOf(shape)) return listMembers(writer, entriesOf(shape));
      return {
        fields: [],
        indexes: [[layoutFor(writer, shape.values), undefined, layoutFor(writer, shape.keys)]],
      };
    }
    case 'custom':
      return isJson ? { choices: [layoutFor(writer, shape.wire)], isCustom: true } : {};
    case 'union':
    case 'optional': {
      const choices = choicesOf(shape).filter((choice) => !isUnit(choice));
      return { choices: choices[0] && choices.map((choice) => layoutFor(writer, choice)) };
    }
    default:
      return {};
  }
}

function ruleMembers(writer: FunctionWriter, shape: Shape): Members {
  if (!shape.constraints || writer.job !== 'decode') return {};
  return {
    unconstrained: writer.functionFor(shape.unconstrained!),
    rules: rulesFunction(writer.scope, shape.constraints),
  };
}

function declareLayout(
  { scope, job }: FunctionWriter,
  identity: string,
  text: string,
  members: () => Members,
): t.Identifier {
  return scope.declare(
    `layout ${job} ${identity}`,
    `layout ${text}`,
    [],
    () => statements`return ${record(members())};`,
  );
}

/** `undefined` where the runtime makes it from the layout, which saves a function that only a refusal would run. */
function converterOf(writer: FunctionWriter, shape: Shape): t.Identifier | undefined {
  const present = shape.kind === 'optional' ? shape.present : shape;
  const followsFromRules =
    writer.job === 'decode' &&
    present.constraints &&
    !isUnit(present) &&
    inlineTest(writer.scope, present, VALUE);
  return followsFromRules ? undefined : writer.functionFor(present);
}

/** `undefined` where the rest of the layout says it. */
function kindsOf(shape: Shape): string | undefined {
  const kinds = [...new Set(jsonKindsOf(shape))].join(' ');
  return shape.kind === 'object' ||
    shape.kind === 'list' ||
    (kinds === shape.text && /^(string|number|boolean)$/.test(kinds))
    ? undefined
    : kinds;
}

export function layoutFor(writer: FunctionWriter, shape: Shape): t.Identifier {
  const nullIsAbsent = writer.job === 'decode' && !admitsNull(shape);
  return declareLayout(writer, shape.identity, shape.text, () => ({
    convert: converterOf(writer, shape),
    text: shape.text,
    words: wordsFor(shape),
    kinds: kindsOf(shape),
    absent: admitsUndefined(shape) ? (nullIsAbsent ? 'null' : 'undefined') : undefined,
    isTag: isTag(shape) || undefined,
    ...partMembers(writer, shape),
    ...ruleMembers(writer, shape),
  }));
}

/** The layout of those `members` of a union that one value could be. A key that one of `rivals` declares must fit it. */
export function groupLayoutFor(
  writer: FunctionWriter,
  union: Shape,
  members: readonly Shape[],
  rivals: readonly Shape[],
): t.Identifier {
  const identity = [[union], members, rivals]
    .map((shapes) => shapes.map((shape) => shape.identity).join())
    .join(';');
  const layouts = (shapes: readonly Shape[]): t.Identifier[] =>
    shapes.map((shape) => layoutFor(writer, shape));
  return declareLayout(writer, identity, `among ${union.text}`, () => ({
    convert: writer.functionFor(union),
    text: constrainedText(union),
    choices: layouts(members),
    rivals: rivals === members ? undefined : layouts(rivals),
  }));
}
