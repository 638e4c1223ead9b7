// What the two ends of `dynkit/rpc` are told of parameters and errors, as `runtime/call/link.ts` declares it.
import type * as t from '@babel/types';
import { codecFunctions } from '../../emit/codec/entry.js';
import type { CodecScope } from '../../emit/codec/scope.js';
import type { Direction } from '../../emit/codec/writer.js';
import { type Data, pureCall, record } from '../../emit/syntax.js';
import { isAlwaysAsync, isSkipped } from '../../model/service.js';
import { admitsNull } from '../../model/shape.js';
import {
  mustBeGiven,
  type WireCallback,
  type WireErrorClass,
  type WireParameter,
  type WireSignature,
} from '../../model/wire.js';
import { type CheckedCall, readErrorClasses, type ShapeReader } from '../../read/index.js';
import { listedTypes } from '../codec-options.js';
import type { MacroUse } from '../use.js';

/** The option `errors`, as it is written and as it was read. */
export interface DeclaredErrors {
  readonly list: t.Expression;
  readonly classes: readonly WireErrorClass[];
}

export function readErrors(
  use: MacroUse,
  call: CheckedCall,
  shapes: ShapeReader,
  list: t.Expression | undefined,
): WireErrorClass[] {
  return list ? readErrorClasses(shapes, listedTypes(use, call, 'errors', list)) : [];
}

/** Each end both sends and receives errors, since a callback may throw one. */
export function errorsSpec(scope: CodecScope, errors: DeclaredErrors | undefined): Data {
  const specs = errors?.classes.map(({ name, fields }) =>
    record({
      name,
      fields: fields.map((field) => {
        const { encode, decode } = codecFunctions(scope, field.shape);
        return [field.name, encode, decode];
      }),
    }),
  );
  return errors && [errors.list, specs];
}

function opposite(direction: Direction): Direction {
  return direction === 'encode' ? 'decode' : 'encode';
}

function parameterSpec(scope: CodecScope, parameter: WireParameter, direction: Direction): t.Expression {
  const { name, type, rest, callback } = parameter;
  if (isSkipped(parameter)) return record({ role: 'skip' });
  return record({
    name,
    convert: codecFunctions(scope, type)[direction],
    isOptional: (!rest && !mustBeGiven(parameter)) || undefined,
    isNullable: admitsNull(type) || undefined,
    isRest: rest && true,
    callback: callback && callbackSpec(scope, callback, opposite(direction)),
  });
}

/** `direction` is what this end does with the callback's arguments. */
export function callbackSpec(
  scope: CodecScope,
  { parameters, result }: WireCallback,
  direction: Direction,
): t.Expression {
  return record({
    parameters: parameters.map((parameter) => parameterSpec(scope, parameter, direction)),
    result: result && codecFunctions(scope, result)[opposite(direction)],
  });
}

function clientSignature(scope: CodecScope, signature: WireSignature): t.Expression {
  return record({
    parameters: signature.declared.map((parameter) =>
      typeof parameter === 'string' ? record({ role: parameter }) : parameterSpec(scope, parameter, 'encode'),
    ),
    result: codecFunctions(scope, signature.result.type, true).decode,
    isStream: signature.result.isStream || undefined,
  });
}

/** A member of a client by its dotted name. One that is no method has no signatures. */
export type ClientMember = readonly [name: string, signatures: readonly WireSignature[] | undefined];

/** The runtime's `ClientTable`. A class that `connect` will refuse gets only the reason. */
function clientTable(
  scope: CodecScope,
  members: readonly ClientMember[],
  errors: DeclaredErrors | undefined,
): t.Expression {
  const [synchronous] =
    members.find(
      ([, signatures]) => !signatures?.every(({ result }) => isAlwaysAsync(result) || result.isStream),
    ) ?? [];
  if (synchronous !== undefined) return record({ methods: [], synchronous });
  return record({
    methods: members.map(([name, signatures]) => [
      name,
      signatures!.map((one) => clientSignature(scope, one)),
    ]),
    choose: members.some(([, signatures]) => signatures!.length > 1)
      ? scope.helper('chooseOverload')
      : undefined,
    errors: errorsSpec(scope, errors),
  });
}

/** Gives a class of proxies what `connect` needs. */
export function connectable(
  scope: CodecScope,
  Class: t.Expression,
  members: readonly ClientMember[],
  errors: DeclaredErrors | undefined,
): t.Expression {
  return pureCall(scope.helper('withClientTable'), Class, clientTable(scope, members, errors));
}
