// What can be seen of a signature's arguments at run time, without looking inside them. It tells overloads apart.
import type { Type } from 'typescript/sync';
import type { Parameter, Signature } from '../../model/service.js';
import { ts } from '../../typescript/client.js';
import { isPublic } from '../../typescript/nodes.js';
import {
  alternativesOf,
  type CheckedType,
  declarationsOf,
  literalOf,
  type ReadContext,
  referenceArguments,
} from '../context.js';
import { isSymbolKeyed } from '../keys.js';
import { kindOf } from '../summary.js';
import { upperBound } from './result.js';

const PRESENT = ['string', 'number', 'function', 'array', 'object', 'boolean', 'bigint', 'symbol'] as const;

/** One of the things that an argument may be. */
export interface ArgumentChoice {
  readonly kind: (typeof PRESENT)[number] | 'undefined' | 'null';
  /** For an object, the members that it must have. */
  readonly members?: readonly string[];
  /** For a literal. */
  readonly value?: string | number | boolean | bigint;
}

export type Accepted = readonly ArgumentChoice[];

/** `(...leading, ...rest[], ...trailing)`, with at least `required` arguments. */
export interface Arguments {
  readonly required: number;
  readonly leading: readonly Accepted[];
  readonly rest: Accepted | undefined;
  readonly trailing: readonly Accepted[];
}

const ANY_PRESENT: Accepted = PRESENT.map((kind) => ({ kind }));
const ANYTHING: Accepted = [...ANY_PRESENT, { kind: 'undefined' }, { kind: 'null' }];

function objectChoices(context: ReadContext, type: Type): Accepted {
  const properties = type.getProperties();
  if (properties.length === 0 && type.getIndexInfos().length === 0) return ANY_PRESENT;
  const required = properties.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  const members = required
    .filter((property) => !isSymbolKeyed(property) && declarationsOf(context, property).every(isPublic))
    .map(({ name }) => name);
  // `Iterable<T>` and `{ length: number }` are object types that other kinds of value satisfy.
  const fits = (sample: object): boolean => required.length > 0 && members.every((name) => name in sample);
  return [
    { kind: 'object', members },
    ...(fits([]) || type.getIndexInfos().length > 0 ? [{ kind: 'array' } as const] : []),
    ...(fits(String.prototype) && context.checker.isTypeAssignableTo(context.checker.getStringType(), type)
      ? [{ kind: 'string' } as const]
      : []),
    ...(fits(Function) ? [{ kind: 'function' } as const] : []),
  ];
}

function choicesOfOne(context: ReadContext, type: Type): Accepted {
  if (type.flags & ts.TypeFlags.NonPrimitive)
    return [{ kind: 'object' }, { kind: 'array' }, { kind: 'function' }];
  const kind = kindOf(context, type);
  switch (kind) {
    case 'string':
    case 'number':
    case 'boolean':
    case 'bigint': {
      // Members of a numeric enum can be combined as flags.
      const isFlag = kind === 'number' && type.flags & ts.TypeFlags.EnumLiteral;
      return [type.isLiteralType() && !isFlag ? { kind, value: literalOf(context, type) } : { kind }];
    }
    case 'symbol':
    case 'null':
    case 'function':
      return [{ kind }];
    case 'void':
      return [{ kind: 'undefined' }];
    case 'never':
      return [];
    case 'array':
    case 'tuple':
      return [{ kind: 'array' }];
    case 'object':
    case 'promise':
      return objectChoices(context, type);
    default:
      return ANYTHING;
  }
}

const known = new WeakMap<Type, Accepted>();

function accepted(context: ReadContext, type: Type): Accepted {
  if (!known.has(type)) {
    const parts = alternativesOf(type).flatMap((part) => alternativesOf(upperBound(context, part)));
    known.set(
      type,
      parts.flatMap((part) => choicesOfOne(context, part)),
    );
  }
  return known.get(type)!;
}

/** A rest parameter that is no plain array. Only a tuple, such as `[...keys: string[], done: () => void]`, says more. */
function listArguments({ context, type }: CheckedType): Arguments {
  if (!type.isTupleType()) return { required: 0, leading: [], rest: ANYTHING, trailing: [] };
  const { Required, Rest, Variadic } = ts.ElementFlags;
  const { elementFlags, fixedLength } = type.getTarget();
  const elements = referenceArguments(context, type).map((element, index) =>
    elementFlags[index]! & Variadic ? ANYTHING : accepted(context, element),
  );
  const trailingAt = elementFlags.findLastIndex((flags) => flags & (Rest | Variadic)) + 1;
  return {
    required: elementFlags.filter((flags) => flags & Required).length,
    leading: elements.slice(0, fixedLength),
    rest: elements.slice(fixedLength, trailingAt).flat(),
    trailing: elements.slice(trailingAt),
  };
}

function acceptedBy({ type: { context, type }, optional }: Parameter<CheckedType>): Accepted {
  return optional ? [...accepted(context, type), { kind: 'undefined' }] : accepted(context, type);
}

export function readArguments({ parameters }: Signature<CheckedType>): Arguments {
  const last = parameters.at(-1);
  const fixed = parameters.filter(({ rest }) => !rest);
  const list: Arguments =
    last?.rest === 'all'
      ? listArguments(last.type)
      : { required: 0, leading: [], rest: last?.rest && acceptedBy(last), trailing: [] };
  return {
    ...list,
    required:
      list.required > 0 ? fixed.length + list.required : fixed.findLastIndex(({ optional }) => !optional) + 1,
    leading: [...fixed.map(acceptedBy), ...list.leading],
  };
}
