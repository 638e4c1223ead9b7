// Writes the runtime's `LayoutSpec`: a shape as data, with the functions that decode or check its parts.
import type * as t from '@babel/types';
import {
  hasNumberKeys,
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
import { constrainedText, wordsFor } from '../../model/expected-words.js';
import { type Data, expression, record, statements } from '../syntax.js';
import { inlineTest, rulesFunction } from './inline.js';
import { matchesKey } from './keys.js';
import { VALUE, type Writer } from './writer.js';

type Members = Record<string, Data>;

function isUnit({ kind }: Shape): boolean {
  return kind === 'literal' || kind === 'null' || kind === 'boolean';
}

function isTag(shape: Shape): boolean {
  return choicesOf(shape).every(isUnit) || (shape.kind === 'string' && shape.templates.length > 0);
}

function listMembers(writer: Writer, { leading, rest, trailing, minLength }: ShapeOf<'list'>): Members {
  const of = (part: Shape): t.Identifier => layoutFor(writer, part);
  const first = leading.map((part, index) => of(index < minLength ? part : optionalOf(part)));
  return { list: [first, rest && of(rest), trailing.map(of), minLength] };
}

function objectMembers(
  writer: Writer,
  { fields, indexes, skipped, unknownKeys }: ShapeOf<'object'>,
): Members {
  const signatures = indexes.map((signature) => [
    layoutFor(writer, signature.shape),
    signature.templates[0] && expression`function (key) { return ${matchesKey(writer.scope, signature)}; }`,
    signature.keys && !hasNumberKeys(signature) ? layoutFor(writer, signature.keys) : undefined,
  ]);
  return {
    fields: fields.map((field) => [field.name, layoutFor(writer, shapeOfField(field, writer.isDecoding))]),
    indexes: signatures[0] && signatures,
    skipped: skipped?.length ? skipped : undefined,
    unknownKeys,
  };
}

function partMembers(writer: Writer, shape: Shape): Members {
  // Only JSON holds a set, a map or a custom type in arrays and objects.
  const isJson = writer.isDecoding;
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

/** `undefined` where the runtime makes it from the layout, which saves a function that only a refusal would run. */
function converterOf(writer: Writer, shape: Shape): t.Identifier | undefined {
  const present = shape.kind === 'optional' ? shape.present : shape;
  const followsFromRules =
    writer.isDecoding && present.constraints && !isUnit(present) && inlineTest(writer.scope, present, VALUE);
  return followsFromRules ? undefined : writer.functionFor(present);
}

/** `undefined` where the rest of the layout says it. */
function kindsOf(shape: Shape): string | undefined {
  const kinds = [...new Set(jsonKindsOf(shape))].join(' ');
  return shape.kind === 'object' || shape.kind === 'list' || kinds === shape.text ? undefined : kinds;
}

export function layoutFor(writer: Writer, shape: Shape): t.Identifier {
  const { scope, job, isDecoding } = writer;
  const members = (): Members => ({
    convert: converterOf(writer, shape),
    text: shape.text,
    words: wordsFor(shape),
    kinds: kindsOf(shape),
    absent: admitsUndefined(shape) ? (isDecoding && !admitsNull(shape) ? 'null' : 'undefined') : undefined,
    isTag: isTag(shape) || undefined,
    ...partMembers(writer, shape),
    ...(isDecoding &&
      shape.constraints && {
        unconstrained: writer.functionFor(shape.unconstrained!),
        rules: rulesFunction(scope, shape.constraints),
      }),
  });
  const body = (): t.Statement[] => statements`return ${record(members())};`;
  return scope.declare(`layout ${job} ${shape.identity}`, `layout ${shape.text}`, [], body);
}

/** The layout of those `members` of a union that one value could be. A key that one of `rivals` declares must fit it. */
export function groupLayoutFor(
  writer: Writer,
  union: Shape,
  members: readonly Shape[],
  rivals: readonly Shape[],
): t.Identifier {
  const identities = [[union], members, rivals].map((shapes) => shapes.map(({ identity }) => identity));
  const layouts = (shapes: readonly Shape[]): t.Identifier[] =>
    shapes.map((shape) => layoutFor(writer, shape));
  return writer.scope.declare(
    `among ${writer.job} ${identities.join(';')}`,
    `among ${union.text}`,
    [],
    () => {
      const spec = record({
        convert: writer.functionFor(union),
        text: constrainedText(union),
        choices: layouts(members),
        rivals: rivals === members ? undefined : layouts(rivals),
      });
      return statements`return ${spec};`;
    },
  );
}
