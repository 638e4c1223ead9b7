// The part of a member's spec that describes it to interceptors. `dynamic_proxy` and `@intercept` share it.
import type * as t from '@babel/types';
import type { Prelude } from '../../emit/prelude.js';
import { type Data, pureCall, record } from '../../emit/syntax.js';
import type { Attributes } from '../../model/attributes.js';
import type { Parameter, Signature } from '../../model/service.js';
import type { Overloads, ProxyType, Signatures } from './signatures.js';
import { emitTakes } from './takes.js';

/** Gives a type's row in the class's table. */
export type RowOf = (type: ProxyType) => number;

/** The last parameter stands for further arguments, and has no name. */
export function namedParameters({ parameters }: Signature<ProxyType>): readonly Parameter<ProxyType>[] {
  return parameters.slice(0, -1);
}

export function tagsOf({ tags }: Attributes): Data {
  return tags.size > 0 ? tags : undefined;
}

function typeRows(rowOf: RowOf, { parameters, result }: Signature<ProxyType>): Record<string, Data> {
  return { argTypes: parameters.map(({ type }) => rowOf(type)), returnType: rowOf(result.type) };
}

function signatureSpec(rowOf: RowOf, signature: Signature<ProxyType>): t.Expression {
  const { asyncness, allowsUndefined, isVoid } = signature.result;
  const parameters = namedParameters(signature);
  const argTags = parameters.map(({ attributes }) => attributes.tags);
  return record({
    argNames: parameters.length > 0 ? parameters.map(({ name }) => name) : undefined,
    argTags: argTags.some((tags) => tags.size > 0) ? argTags : undefined,
    ...typeRows(rowOf, signature),
    isAsync: asyncness === 'promise' || undefined,
    allowsUndefined: allowsUndefined || undefined,
    allowsThenable: asyncness !== 'sync' || (isVoid ? 'proceed' : undefined),
  });
}

function chooser(prelude: Prelude, rowOf: RowOf, overloads: Overloads): t.Expression {
  const spec = record({
    takes: emitTakes(overloads.arguments),
    declared: overloads.declared?.map(rowOf),
    codecs: overloads.byCount?.map((signature) => record(typeRows(rowOf, signature))),
  });
  return pureCall(prelude.helper('overloads'), spec);
}

/** A member without signatures is not intercepted. */
export function describeMember(
  prelude: Prelude,
  rowOf: RowOf,
  { attributes, signatures, overloads }: Signatures & { readonly attributes: Attributes },
): Record<string, Data> {
  return {
    tags: tagsOf(attributes),
    signatures: signatures.length > 0 ? signatures.map((one) => signatureSpec(rowOf, one)) : undefined,
    choose: overloads && chooser(prelude, rowOf, overloads),
  };
}
