import * as t from '@babel/types';
import { codecFunctions } from '../../emit/codec/entry.js';
import { CodecScope } from '../../emit/codec/scope.js';
import { memberNode, keyNode } from '../../emit/keys.js';
import { access, pureCall, record } from '../../emit/syntax.js';
import { TypeTable } from '../../emit/type-table.js';
import type { MacroUse } from '../use.js';
import type { ProxyModel, ProxyOperation, ProxySignature, ProxyType } from './model.js';

/** `(target, args) => target.add(...args)`, with a direct call for the usual count, which is faster than a spread. */
function forwarder(use: MacroUse, { member, kind, signatures }: ProxyOperation): t.Expression {
  const names = use.prelude.shared(forwarder, () =>
    ['target', 'args'].map((hint) => use.prelude.uniqueName(hint).name),
  );
  const target = (): t.Identifier => t.identifier(names[0]!);
  const args = (): t.Identifier => t.identifier(names[1]!);
  const slot = (): t.MemberExpression => memberNode(use, target(), member);
  const argument = (index: number): t.Expression => t.memberExpression(args(), t.numericLiteral(index), true);
  const arrow = (body: t.Expression): t.Expression => t.arrowFunctionExpression([target(), args()], body);

  if (kind === 'get') return arrow(slot());
  if (kind === 'set')
    return arrow(t.unaryExpression('void', t.assignmentExpression('=', slot(), argument(0))));
  const spread = t.callExpression(slot(), [t.spreadElement(args())]);
  if (signatures?.length !== 1) return arrow(spread);
  const { argNames } = signatures[0]!;
  const isUsual = t.binaryExpression('===', access(args(), 'length'), t.numericLiteral(argNames.length));
  return arrow(
    t.conditionalExpression(
      isUsual,
      t.callExpression(
        slot(),
        argNames.map((_, index) => argument(index)),
      ),
      spread,
    ),
  );
}

/** Gives a type's row in the class's table. */
type RowOf = (type: ProxyType) => number;

function signatureSpec(rowOf: RowOf, signature: ProxySignature): t.Expression {
  const { argNames, argTypes, returnType, asyncness, allowsUndefined, isVoid } = signature;
  return record({
    argNames: argNames.length > 0 ? argNames : undefined,
    argTypes: argTypes.map(rowOf),
    returnType: rowOf(returnType),
    isAsync: asyncness === 'promise' || undefined,
    allowsUndefined: allowsUndefined || undefined,
    allowsThenable: asyncness !== 'sync' || (isVoid ? 'proceed' : undefined),
  });
}

function memberSpec(use: MacroUse, rowOf: RowOf, operation: ProxyOperation): t.Expression {
  const { member, kind, signatures } = operation;
  return record({
    key: keyNode(use, member),
    kind: kind === 'method' ? undefined : kind,
    isProperty: member.form === 'function' || undefined,
    isOptional: (member.form === 'method' && member.optional) || undefined,
    tags: member.doc.tags.size > 0 ? member.doc.tags : undefined,
    forward: member.form === 'function' ? undefined : forwarder(use, operation),
    signatures: signatures?.map((signature) => signatureSpec(rowOf, signature)),
  });
}

export function emitProxy(
  use: MacroUse,
  { name = '', operations }: ProxyModel,
  base: t.Expression | undefined,
  hasCodecs: boolean,
): t.Expression {
  const types = new TypeTable();
  const scope = hasCodecs ? CodecScope.of(use.prelude) : undefined;
  const rowOf: RowOf = ({ summary, shape }) =>
    types.add(summary, scope && shape && record(codecFunctions(scope, shape)), shape?.identity);
  const members = operations.map((operation) => memberSpec(use, rowOf, operation));
  const table = types.emit(use.prelude);
  return pureCall(
    use.prelude.helper('proxyClassV1'),
    `${name}Proxy`,
    scope?.finish(table) ?? table,
    members,
    ...(base ? [base] : []),
  );
}
