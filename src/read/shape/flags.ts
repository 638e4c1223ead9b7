// An enum of flags, such as `Read = 1 << 0, Write = 1 << 1`, also has the combinations of its members for values.
import type { Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import type { Structure } from '../../model/shape.js';
import { ast, ts } from '../../typescript/client.js';
import { alternativesOf, declarationsOf, type ReadContext } from '../context.js';

function isShift(member: Node): boolean {
  return ast.isEnumMember(member) && /^\(?\s*1\s*<</.test(member.initializer?.getText() ?? '');
}

/** The enums of flags that some of `members` belong to. */
export function flagEnumsAmong(context: ReadContext, members: readonly Type[]): Type[] {
  const shifts = members.filter(
    (member) =>
      member.isNumberLiteralType() &&
      member.flags & ts.TypeFlags.EnumLiteral &&
      declarationsOf(context, member.getSymbol()).some(isShift),
  );
  return [...new Set(shifts.map((member) => context.checker.getBaseTypeOfLiteralType(member)))];
}

export function flagsStructure(context: ReadContext, type: Type): Structure | undefined {
  const members = alternativesOf(type);
  if (!flagEnumsAmong(context, members).includes(type)) return undefined;
  const values = members.flatMap((member) => (member.isNumberLiteralType() ? member.value : []));
  if (values.length < members.length) return undefined;
  // `All = ~0` is a value, but does not make every bit a flag.
  const mask = values
    .filter((value) => (value | 0) === value && (value > 0 || value === 1 << 31))
    .reduce((a, b) => a | b, 0);
  return { kind: 'flags', mask, others: values.filter((value) => (value & mask) !== value) };
}
