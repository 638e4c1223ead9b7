// How a member's signatures are described to interceptors.
import { NO_ATTRIBUTES } from '../../model/attributes.js';
import { mapAll } from '../../model/problem.js';
import {
  acceptsCount,
  combineAsyncness,
  combinePromised,
  type Parameter,
  type Result,
  parameterAt,
  type Signature,
} from '../../model/service.js';
import { elementOf, type Shape, unionOf, UNKNOWN } from '../../model/shape.js';
import type { TypeSummary } from '../../model/type-summary.js';
import { declaredParameters, type WireSignature } from '../../model/wire.js';
import { shortHash } from '../../files/hash.js';
import {
  type Arguments,
  type CheckedType,
  elementType,
  type Handling,
  readArguments,
  readHandling,
  readResult,
  voidType,
  readWireSignature,
  settledType,
  type ShapeReader,
  summarize,
  unknownType,
} from '../../read/index.js';

/** What an interceptor is told of an argument's or a result's type. */
export interface ProxyType {
  readonly summary: TypeSummary;
  /** Present with `{ codecs: true }`. */
  readonly shape: Shape | undefined;
}

/** The last parameter stands for further arguments, and has no name. */
export interface ProxySignature extends Signature<ProxyType> {
  readonly handling?: Handling | undefined;
}

export function namedParameters({ parameters }: ProxySignature): readonly Parameter<ProxyType>[] {
  return parameters.slice(0, -1);
}

/** One overload as it is declared and, with `{ codecs: true }`, as JSON carries it. */
interface Declared extends Signature<CheckedType> {
  readonly wire: Signature<Shape> | undefined;
  readonly handling: Handling | undefined;
}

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

let unknownSummary: TypeSummary | undefined;

/** Every signature ends in one, and asking the checker for it is a round trip. */
function describeUnknown(near: CheckedType): TypeSummary {
  return (unknownSummary ??= summarize(unknownType(near)));
}

function longest(overloads: readonly Declared[]): Declared {
  return overloads.reduce((best, next) => (next.parameters.length > best.parameters.length ? next : best));
}

function describeArgument(overloads: readonly Declared[], index: number): ProxyType {
  const types = overloads
    .flatMap((overload) => parameterAt(overload, index) ?? [])
    .map(({ type, rest }) => (rest === 'all' ? elementType(type) : type));
  const shapes = overloads
    .flatMap(({ wire }) => (wire && parameterAt(wire, index)) ?? [])
    .map(({ type, rest }) => (rest ? elementOf(type) : type));
  const { result, wire } = overloads[0]!;
  return {
    summary: types.length > 0 ? describe(types) : describeUnknown(result.type),
    shape: wire && (shapes.length > 0 ? unionOf(shapes) : UNKNOWN),
  };
}

/** One signature for a call to any of these. It ends in a rest parameter that stands for every further argument. */
function merge(overloads: readonly Declared[]): Signature<ProxyType> {
  const further = { name: '', optional: false, rest: 'each', attributes: NO_ATTRIBUTES } as const;
  const results = overloads.map((overload) => overload.result);
  const asyncness = combineAsyncness(results.map((each) => each.asyncness));
  const resultShapes = overloads.flatMap(({ wire }) => wire?.result.type ?? []);
  return {
    isGeneric: overloads.some(({ isGeneric }) => isGeneric),
    parameters: [...longest(overloads).parameters, further].map((parameter, index): Parameter<ProxyType> => ({
      ...parameter,
      type: describeArgument(overloads, index),
    })),
    result: {
      type: {
        summary: describe(results.map((each) => (asyncness === 'promise' ? settledType(each) : each.type))),
        shape: resultShapes.length > 0 ? unionOf(resultShapes) : undefined,
      },
      asyncness,
      promised: combinePromised(results.map((each) => each.promised)),
      isStream: results.every((each) => each.isStream),
      allowsUndefined: results.some((each) => each.allowsUndefined && each.asyncness !== 'thenable'),
      isVoid: results.some((each) => each.isVoid),
    },
  };
}

/** What tells a method's overloads apart, and what is needed to merge those that it does not. */
export interface Overloads {
  readonly arguments: readonly Arguments[];
  /** Each result as it is written, where only some are promises. */
  readonly declared: readonly ProxyType[] | undefined;
  /** With codecs: what holds for each number of arguments, the last for any more. */
  readonly byCount: readonly Signature<ProxyType>[] | undefined;
}

export interface Signatures {
  /** One for each overload. */
  readonly signatures: readonly ProxySignature[];
  readonly overloads?: Overloads;
  /** With codecs: each overload as JSON carries it. */
  readonly wires?: readonly WireSignature[] | undefined;
}

/** JSON carries neither a `Context` nor an `AbortSignal`, but on a proxy each still takes its position. */
function asDeclared(wire: WireSignature, signature: Signature<CheckedType>): Signature<Shape> {
  const parameters = declaredParameters(wire).map((parameter, index) =>
    typeof parameter === 'string' ? { ...signature.parameters[index]!, type: UNKNOWN } : parameter,
  );
  return { ...wire, parameters };
}

function mergeByCount(overloads: readonly Declared[]): Signature<ProxyType>[] {
  return Array.from({ length: longest(overloads).parameters.length + 2 }, (_, count) => {
    const fitting = overloads.filter((overload) => acceptsCount(overload, count));
    return merge(fitting.length > 0 ? fitting : overloads);
  });
}

/** To an interceptor a subclass of `Promise` is a promise, and `T | Promise<T>` may settle as either. */
function asIntercepted(result: Result<CheckedType>, handling: Handling | undefined): Result<CheckedType> {
  if (handling?.kind === 'subclass') return { ...result, asyncness: 'promise' };
  if (handling?.kind !== 'sometimesPromised') return result;
  return { ...result, allowsUndefined: readResult(settledType(result)).allowsUndefined };
}

/** With `shapes`, the types are also read for codecs. */
export function describeSignatures(
  written: readonly Signature<CheckedType>[],
  shapes?: ShapeReader,
): Signatures {
  const wires = shapes && mapAll(written, (one) => readWireSignature(shapes, one));
  const all = written.map((one, index): Declared => {
    const handling = readHandling(one.result);
    return {
      ...one,
      result: asIntercepted(one.result, handling),
      handling,
      wire: wires && asDeclared(wires[index]!, one),
    };
  });
  const signatures = all.map((one) => ({ ...merge([one]), handling: one.handling }));
  if (all.length < 2) return { signatures, wires };
  const isMixed = new Set(all.map(({ result }) => result.asyncness === 'promise')).size > 1;
  const declared = isMixed
    ? all.map(({ result, wire }) => ({ summary: summarize(result.type), shape: wire?.result.type }))
    : undefined;
  return {
    signatures,
    wires,
    overloads: { arguments: all.map(readArguments), declared, byCount: shapes && mergeByCount(all) },
  };
}

/** Reading or writing a property is a synchronous act, even if the property holds a promise or a stream. */
export function describeAccess(kind: 'get' | 'set', type: CheckedType, shapes?: ShapeReader): Signatures {
  const value = { name: 'value', type, optional: false, rest: undefined, attributes: NO_ATTRIBUTES };
  const read = readResult(kind === 'get' ? type : voidType(type));
  const asyncness = read.asyncness === 'promise' ? 'thenable' : read.asyncness;
  const result = { ...read, asyncness, promised: 'unknown', isStream: false } as const;
  return describeSignatures(
    [{ isGeneric: false, parameters: kind === 'get' ? [] : [value], result }],
    shapes,
  );
}
