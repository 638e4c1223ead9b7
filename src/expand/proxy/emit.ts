import type * as t from '@babel/types';
import { codecFunctions } from '../../emit/codec/entry.js';
import { CodecScope } from '../../emit/codec/scope.js';
import { keyNode } from '../../emit/members.js';
import type { Prelude } from '../../emit/prelude.js';
import { access, expression, pureCall, record, toNode } from '../../emit/syntax.js';
import { TypeTable } from '../../emit/type-table.js';
import { isSkipped, type Service, type Signature } from '../../model/service.js';
import type { ProxyType } from './overloads.js';
import type { Operation } from './read.js';

export interface ProxyModel {
  readonly service: Service<Operation>;
  /** The interceptor class to extend, as the user wrote it. */
  readonly base: t.Expression | undefined;
  readonly hasCodecs: boolean;
}

/** The last parameter stands for further arguments, and has no name. */
function argNamesOf({ parameters }: Signature<ProxyType>): string[] {
  return parameters.slice(0, -1).map(({ name }) => name);
}

/** A method is called directly with its usual number of arguments, which is faster than a spread. */
function forwarder(prelude: Prelude, operation: Operation): t.Expression {
  const { target, args } = prelude.shared(forwarder, () => ({
    target: prelude.uniqueName('target'),
    args: prelude.uniqueName('args'),
  }));
  const { kind, signatures } = operation;
  const slot = access(target, keyNode(prelude, operation));
  if (kind === 'get') return expression`(${target}, ${args}) => ${slot}`;
  if (kind === 'set') return expression`(${target}, ${args}) => void (${slot} = ${args}[0])`;
  if (signatures.length !== 1) return expression`(${target}, ${args}) => ${slot}(...${args})`;
  const usual = argNamesOf(signatures[0]!).map((_, index) => access(args, toNode(index)));
  return expression`(${target}, ${args}) => ${args}.length === ${usual.length} ? ${slot}(${usual}) : ${slot}(...${args})`;
}

/** Gives a type's row in the class's table. */
type RowOf = (type: ProxyType) => number;

function signatureSpec(rowOf: RowOf, signature: Signature<ProxyType>): t.Expression {
  const { type, asyncness, allowsUndefined, isVoid } = signature.result;
  const argNames = argNamesOf(signature);
  return record({
    argNames: argNames.length > 0 ? argNames : undefined,
    argTypes: signature.parameters.map((parameter) => rowOf(parameter.type)),
    returnType: rowOf(type),
    isAsync: asyncness === 'promise' || undefined,
    allowsUndefined: allowsUndefined || undefined,
    allowsThenable: asyncness !== 'sync' || (isVoid ? 'proceed' : undefined),
  });
}

function memberSpec(prelude: Prelude, rowOf: RowOf, operation: Operation): t.Expression {
  const { kind, form, optional, attributes, signatures } = operation;
  return record({
    key: keyNode(prelude, operation),
    kind: kind === 'method' ? undefined : kind,
    isProperty: form === 'function' || undefined,
    isOptional: (form === 'method' && optional) || undefined,
    tags: attributes.tags.size > 0 ? attributes.tags : undefined,
    forward: form === 'function' ? undefined : forwarder(prelude, operation),
    signatures: isSkipped(operation)
      ? undefined
      : signatures.map((signature) => signatureSpec(rowOf, signature)),
  });
}

export function emitProxy(prelude: Prelude, { service, base, hasCodecs }: ProxyModel): t.Expression {
  const types = new TypeTable();
  const scope = hasCodecs ? CodecScope.of(prelude) : undefined;
  const rowOf: RowOf = ({ summary, shape }) =>
    types.add(summary, scope && shape && record(codecFunctions(scope, shape)), shape?.identity);
  const members = service.members.map((operation) => memberSpec(prelude, rowOf, operation));
  const table = types.emit(prelude);
  return pureCall(
    prelude.helper('proxyClassV1'),
    `${service.name ?? ''}Proxy`,
    scope?.finish(table) ?? table,
    members,
    ...(base ? [base] : []),
  );
}
