// How a member's signatures are described to interceptors.
import { NO_ATTRIBUTES } from '../../model/attributes.js';
import { mapAll } from '../../model/problem.js';
import { acceptsCount, parameterAt, type Result, type Signature } from '../../model/service.js';
import { elementOf, type Shape, unionOf, UNKNOWN } from '../../model/shape.js';
import type { TypeSummary } from '../../model/type-summary.js';
import type { WireSignature } from '../../model/wire.js';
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
  readonly isResult?: true;
}

export interface ProxySignature extends Signature<ProxyType> {
  /** The type of each argument past the `parameters`. */
  readonly further: ProxyType;
  readonly handling: Handling | undefined;
}

/** One overload as it is declared and, with `{ codecs: true }`, as JSON carries it. */
interface Declared extends Signature<CheckedType> {
  readonly wire: Signature<Shape> | undefined;
  readonly handling: Handling | undefined;
}

let unknownSummary: TypeSummary | undefined;

/** Every signature ends in one, and asking the checker for it is a round trip. */
function describeUnknown(near: CheckedType): TypeSummary {
  return (unknownSummary ??= summarize(unknownType(near)));
}

/** What JSON carries at `index` for any of these overloads. */
function shapeAt(wires: readonly Signature<Shape>[], index: number): Shape {
  const shapes = wires
    .flatMap((wire) => parameterAt(wire, index) ?? [])
    .map(({ type, rest }) => (rest ? elementOf(type) : type));
  return shapes.length > 0 ? unionOf(shapes) : UNKNOWN;
}

function describeOverload(overload: Declared): ProxySignature {
  const { parameters, result, wire, isGeneric, handling } = overload;
  function typeAt(index: number): ProxyType {
    const { type, rest } = parameterAt(overload, index) ?? {};
    return {
      summary: type ? summarize(rest === 'all' ? elementType(type) : type) : describeUnknown(result.type),
      shape: wire && shapeAt([wire], index),
    };
  }
  const summary = summarize(result.asyncness === 'promise' ? settledType(result) : result.type);
  return {
    isGeneric,
    handling,
    parameters: parameters.map((parameter, index) => ({ ...parameter, type: typeAt(index) })),
    further: typeAt(parameters.length),
    result: {
      ...result,
      type: { summary, shape: wire?.result.type, isResult: true as const },
      allowsUndefined: result.allowsUndefined && result.asyncness !== 'thenable',
    },
  };
}

/** The codecs for a call that may be to any of several overloads. The runtime describes their types itself. */
interface SharedCodecs {
  /** The last is for every further argument. */
  readonly argTypes: readonly ProxyType[];
  readonly returnType: ProxyType;
}

/** What tells a method's overloads apart, and what is needed to merge those that it does not. */
export interface Overloads {
  readonly arguments: readonly Arguments[];
  /** Each result as it is written, where only some are promises. */
  readonly declared: readonly ProxyType[] | undefined;
  /** With codecs: what holds for each number of arguments, the last for any more. */
  readonly byCount: readonly SharedCodecs[] | undefined;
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
  const parameters = wire.declared.map((parameter, index) =>
    typeof parameter === 'string' ? { ...signature.parameters[index]!, type: UNKNOWN } : parameter,
  );
  return { ...wire, parameters };
}

function codecsByCount(overloads: readonly Declared[]): SharedCodecs[] {
  const summary = describeUnknown(overloads[0]!.result.type);
  const most = Math.max(...overloads.map(({ parameters }) => parameters.length));
  return Array.from({ length: most + 2 }, (_, count) => {
    const fitting = overloads.filter((overload) => acceptsCount(overload, count));
    const wires = (fitting.length > 0 ? fitting : overloads).map(({ wire }) => wire!);
    return {
      argTypes: Array.from({ length: most + 1 }, (__, at) => ({ summary, shape: shapeAt(wires, at) })),
      returnType: { summary, shape: unionOf(wires.map(({ result }) => result.type)), isResult: true },
    };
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
  const signatures = all.map(describeOverload);
  if (all.length < 2) return { signatures, wires };
  const isMixed = new Set(all.map(({ result }) => result.asyncness === 'promise')).size > 1;
  const declared = isMixed
    ? all.map(({ result, wire }) => ({
        summary: summarize(result.type),
        shape: wire?.result.type,
        isResult: true as const,
      }))
    : undefined;
  return {
    signatures,
    wires,
    overloads: { arguments: all.map(readArguments), declared, byCount: shapes && codecsByCount(all) },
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
