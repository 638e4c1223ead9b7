// How a member's signatures are described to interceptors.
import { NO_ATTRIBUTES } from '../../model/attributes.js';
import { mapAll } from '../../model/problem.js';
import {
  acceptsCount,
  isAlwaysAsync,
  type Parameter,
  parameterAt,
  type Signature,
} from '../../model/service.js';
import { elementOf, type Shape, unionOf, UNKNOWN } from '../../model/shape.js';
import { requireSkipsToHold } from '../../model/skipped-in-unions.js';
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
} from '../../read/index.js';

/** What an interceptor is told of an argument's or a result's type. */
export interface ProxyType {
  readonly summary: TypeSummary;
  /** Present with `{ codecs: true }`. */
  readonly shape: Shape | undefined;
  readonly isResult?: true;
}

export interface ProxySignature {
  readonly parameters: readonly Parameter<ProxyType>[];
  /** The type of each argument past the `parameters`. */
  readonly further: ProxyType;
  /** Of a promise, its value. */
  readonly returnType: ProxyType;
  readonly allowsUndefined: boolean;
  readonly handling: Handling;
}

/** The type of an argument that no parameter takes. */
export const UNKNOWN_TYPE: ProxyType = {
  summary: { id: 'unknown', text: 'unknown', kind: 'unknown', typeArguments: [] },
  shape: UNKNOWN,
};

/** `unknown` takes the place of all other shapes in a union, so their `@skip` fields are looked at first. */
function sharedShape(shapes: readonly Shape[]): Shape {
  requireSkipsToHold(shapes, 'the codec that overloads share', 'Make the overloads separate methods');
  return shapes.length > 0 ? unionOf(shapes) : UNKNOWN;
}

/** What JSON carries at `index` for any of these overloads. */
function shapeAt(wires: readonly Signature<Shape>[], index: number): Shape {
  const shapes = wires
    .flatMap((wire) => parameterAt(wire, index) ?? [])
    .map(({ type, rest }) => (rest ? elementOf(type) : type));
  return sharedShape(shapes);
}

/** To an interceptor, a subclass of `Promise` is a promise. */
function isAsync({ kind }: Handling): boolean {
  return kind === 'promise' || kind === 'subclass';
}

function resultType(type: CheckedType, wire: Signature<Shape> | undefined): ProxyType {
  return { summary: summarize(type), shape: wire?.result.type, isResult: true };
}

/** `wire` is the overload as JSON carries it. */
function describeOverload(
  overload: Signature<CheckedType>,
  wire: Signature<Shape> | undefined,
): ProxySignature {
  const { parameters, result } = overload;
  const handling = readHandling(result);
  function typeAt(index: number): ProxyType {
    const { type, rest } = parameterAt(overload, index) ?? {};
    return {
      summary: type ? summarize(rest === 'all' ? elementType(type) : type) : UNKNOWN_TYPE.summary,
      shape: wire && shapeAt([wire], index),
    };
  }
  return {
    parameters: parameters.map((parameter, index) => ({ ...parameter, type: typeAt(index) })),
    further: typeAt(parameters.length),
    returnType: resultType(isAsync(handling) ? settledType(result) : result.type, wire),
    // A thenable that is handed over must be there, whatever it resolves to.
    allowsUndefined:
      handling.kind === 'sometimesPromised'
        ? readResult(settledType(result)).allowsUndefined
        : result.allowsUndefined && (isAsync(handling) || !isAlwaysAsync(result)),
    handling,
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

function codecsByCount(all: readonly Signature<Shape>[]): SharedCodecs[] {
  const { summary } = UNKNOWN_TYPE;
  const most = Math.max(...all.map(({ parameters }) => parameters.length));
  return Array.from({ length: most + 2 }, (_, count) => {
    const fitting = all.filter((wire) => acceptsCount(wire, count));
    const wires = fitting.length > 0 ? fitting : all;
    return {
      argTypes: Array.from({ length: most + 1 }, (__, at) => ({ summary, shape: shapeAt(wires, at) })),
      returnType: { summary, shape: sharedShape(wires.map(({ result }) => result.type)), isResult: true },
    };
  });
}

/** With `shapes`, the types are also read for codecs. */
export function describeSignatures(all: readonly Signature<CheckedType>[], shapes?: ShapeReader): Signatures {
  const wires = shapes && mapAll(all, (one) => readWireSignature(shapes, one));
  const carried = wires?.map((wire, at) => asDeclared(wire, all[at]!));
  const signatures = all.map((one, at) => describeOverload(one, carried?.[at]));
  if (all.length < 2) return { signatures, wires };
  const isMixed = new Set(signatures.map(({ handling }) => isAsync(handling))).size > 1;
  const overloads = {
    arguments: all.map(readArguments),
    declared: isMixed ? all.map(({ result }, at) => resultType(result.type, carried?.[at])) : undefined,
    byCount: carried && codecsByCount(carried),
  };
  return { signatures, wires, overloads };
}

/** Reading or writing a property is a synchronous act, even if the property holds a promise or a stream. */
export function describeAccess(kind: 'get' | 'set', type: CheckedType, shapes?: ShapeReader): Signatures {
  const value = { name: 'value', type, optional: false, rest: undefined, attributes: NO_ATTRIBUTES };
  const read = readResult(kind === 'get' ? type : voidType(type));
  const asyncness = read.asyncness === 'promise' ? 'thenable' : read.asyncness;
  const result = {
    ...read,
    asyncness,
    promised: 'unknown',
    isStream: false,
    isStreamIfPresent: false,
  } as const;
  return describeSignatures(
    [{ isGeneric: false, parameters: kind === 'get' ? [] : [value], result }],
    shapes,
  );
}
