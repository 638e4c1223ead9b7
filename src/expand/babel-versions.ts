// Everything that differs between the syntax trees of Babel 7 and Babel 8.
import type * as t from '@babel/types';

export function typeArgumentsOf(call: t.CallExpression): readonly t.Node[] {
  return (call.typeParameters ?? call.typeArguments)?.params ?? [];
}
