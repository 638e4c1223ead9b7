import type { Signature } from '../../model/service.js';
import { optionalOf, unionOf } from '../../model/shape.js';
import type { TypeSummary } from '../../model/type-summary.js';
import { shortHash } from '../../project/hash.js';
import type { CheckedType } from '../../read/context.js';
import { elementType, unknownType } from '../../read/derived-types.js';
import { combineAsyncness } from '../../read/service/result.js';
import { settledType } from '../../read/service/wire.js';
import type { ShapeReader } from '../../read/shape/json-shapes.js';
import { summarize } from '../../read/summary.js';
import type { ProxySignature, ProxyType } from './model.js';

type Overload = Signature<CheckedType>;

/** One description for a value that has any of these types. */
function describe(candidates: readonly CheckedType[]): TypeSummary {
  const distinct = [...new Map(candidates.map(summarize).map((summary) => [summary.id, summary])).values()];
  if (distinct.length === 1) return distinct[0]!;
  return {
    id: shortHash(distinct.map(({ id }) => id).join('|')),
    text: distinct
      .map(({ text, kind }) => (kind === 'function' && text.includes('=>') ? `(${text})` : text))
      .join(' | '),
    kind: 'union',
    typeArguments: distinct,
  };
}

function argumentType({ parameters }: Overload, index: number): CheckedType[] {
  const last = parameters.at(-1);
  const parameter = parameters[index] ?? (last?.rest ? last : undefined);
  if (!parameter) return [];
  return [parameter.rest === 'all' ? elementType(parameter.type) : parameter.type];
}

function accepts({ parameters }: Overload, count: number): boolean {
  const required = parameters.findLastIndex(({ optional, rest }) => !optional && !rest) + 1;
  return count >= required && (count <= parameters.length || parameters.at(-1)?.rest !== undefined);
}

function longest(overloads: readonly Overload[]): Overload {
  return overloads.reduce((best, next) => (next.parameters.length > best.parameters.length ? next : best));
}

function describeArgument(
  overloads: readonly Overload[],
  index: number,
  shapes: ShapeReader | undefined,
): ProxyType {
  const declared = overloads.flatMap((overload) => argumentType(overload, index));
  const candidates = declared.length > 0 ? declared : [unknownType(overloads[0]!.result.type)];
  const shape = shapes && unionOf(candidates.map((type) => shapes.read(type)));
  // A parameter with a default value takes `undefined`, though its type does not say so.
  const isOptional = overloads.some(({ parameters }) => parameters[index]?.optional);
  return { summary: describe(candidates), shape: shape && isOptional ? optionalOf(shape) : shape };
}

/** With `shapes`, the types are also read for codecs. */
export function mergeOverloads(
  overloads: readonly Overload[],
  shapes: ShapeReader | undefined,
): ProxySignature {
  const { parameters } = longest(overloads);
  const results = overloads.map((overload) => overload.result);
  const asyncness = combineAsyncness(results.map((each) => each.asyncness));
  return {
    argNames: parameters.map(({ name }) => name),
    argTypes: Array.from({ length: parameters.length + 1 }, (_, index) =>
      describeArgument(overloads, index, shapes),
    ),
    returnType: {
      summary: describe(results.map((each) => (asyncness === 'promise' ? each.awaited : each.type))),
      shape: shapes && unionOf(results.map((each) => shapes.read(settledType(each)))),
    },
    asyncness,
    allowsUndefined: results.some((each) => each.allowsUndefined && each.asyncness !== 'thenable'),
    isVoid: results.some((each) => each.isVoid),
  };
}

/** Only the number of arguments tells overloads apart at run time, so those that accept the same number are merged. */
export function signaturesByCount(
  overloads: readonly Overload[],
  shapes: ShapeReader | undefined,
): ProxySignature[] {
  if (overloads.length === 1) return [mergeOverloads(overloads, shapes)];
  return Array.from({ length: longest(overloads).parameters.length + 2 }, (_, count) => {
    const fitting = overloads.filter((overload) => accepts(overload, count));
    return mergeOverloads(fitting.length > 0 ? fitting : overloads, shapes);
  });
}
