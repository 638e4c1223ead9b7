import type * as t from '@babel/types';
import { constrainedText } from '../../model/constraints.js';
import { discriminantOf } from '../../model/discriminant.js';
import { SCALARS } from '../../model/scalars.js';
import { choicesOf, type JsonKind, jsonKindsOf, type Shape } from '../../model/shape.js';
import { expression, joinTests, statements, switchOn, toNode } from '../syntax.js';
import { inlineTest } from './inline.js';
import { groupLayoutFor } from './layout.js';
import { type FunctionWriter, hasTag, readKey, VALUE } from './writer.js';

/** Tags within tags, such as `kind` and then `version`. More could make the code grow exponentially. */
const MAX_TAG_LEVELS = 2;

/** Where members match equally well, the first wins: plain data, custom codecs, and then the scalars in their table's order. */
const PRECEDENCE = ['list', 'object', 'map', 'set', 'custom', ...SCALARS];

function rankOf(shape: Shape): number {
  return PRECEDENCE.indexOf(shape.kind === 'scalar' ? shape.scalar : shape.kind);
}

/** The class that a member's decoded values have. */
function classOf(shape: Shape): string | undefined {
  if (shape.kind === 'scalar') return shape.scalar.tag ?? shape.scalar.name;
  return shape.kind === 'set' ? 'Set' : shape.kind === 'map' ? 'Map' : undefined;
}

/** The members that one value could be. */
class Candidates {
  constructor(
    private readonly writer: FunctionWriter,
    private readonly union: Shape,
    private readonly self: t.Identifier,
  ) {}

  /** Returns the converted value, where `test` holds and there are members for it. */
  when(members: readonly Shape[], test: () => t.Expression): t.Statement[] {
    return members.length === 0
      ? []
      : statements`if (${test()}) { ${this.#choose(members, MAX_TAG_LEVELS)} }`;
  }

  #among(members: readonly Shape[], rivals: readonly Shape[]): t.Expression {
    const { writer, union } = this;
    const { scope, job } = writer;
    if ((job === 'encode' ? members : rivals).length === 1)
      return expression`${writer.functionFor(members[0]!)}(value, depth)`;
    if (job !== 'encode') {
      const choose = scope.helper(job === 'decode' ? 'chooseMember' : 'anyMember');
      return expression`${choose}(${groupLayoutFor(writer, union, members, rivals)}, value, depth)`;
    }
    const functions = toNode(members.map((member) => writer.functionFor(member)));
    return expression`${scope.helper('bestMember')}(${this.self}, ${functions}, ${union.text}, value, depth)`;
  }

  #choose(members: readonly Shape[], tagLevels: number, rivals = members): t.Statement[] {
    const { writer } = this;
    const { scope } = writer;
    const discriminant =
      members.length > 1 && tagLevels > 0 && discriminantOf(members, writer.job === 'decode');
    if (!discriminant) return statements`return ${this.#among(members, rivals)};`;
    const { key, cases } = discriminant;
    const tag = readKey(scope, VALUE, key);
    // As in `tsc`, an absent discriminant rules no member out, so the keys of all of them must still fit.
    const branches = [...cases].map(([value, group]) => {
      const isOpen = value === undefined || rivals !== members;
      return [value, this.#choose(group, tagLevels - 1, isOpen ? rivals : group)] as const;
    });
    const isListed = (value: unknown): boolean =>
      value !== undefined && (value !== null || !cases.has(undefined));
    const names = [...cases.keys()].filter(isListed).map((value) => JSON.stringify(value));
    const expected = [...names.slice(0, 10), ...(names.length > 10 ? ['…'] : [])].join(' | ') || 'undefined';
    return [
      switchOn(tag, branches),
      ...statements`return ${writer.mismatch(expected, tag)}, ${scope.helper('within')}(${key});`,
    ];
  }
}

/** Only its codec can recognise a value of a custom type, so it is asked first. In `T | null`, whatever is not `null` is a `T`. */
function customMembers(writer: FunctionWriter, choices: readonly Shape[]): t.Statement[] {
  const { scope, job } = writer;
  const isAlone = choices.filter(({ kind }) => kind !== 'null').length === 1;
  return choices.flatMap((member) => {
    if (member.kind !== 'custom') return [];
    const codec = scope.customCodec(member.source);
    const convert = statements`return ${writer.functionFor(member)}(value, depth);`;
    if (job === 'decode')
      return statements`if (${scope.helper('isDecoded')}(${codec}, value)) { ${convert} }`;
    const isMember = isAlone
      ? expression`value !== null`
      : expression`${scope.helper('isCustom')}(${codec}, value)`;
    return statements`if (${isMember}) { ${convert} }`;
  });
}

/** Narrows by the kind of value and then by tags, and tries several members only where neither decides. */
export function unionBody(writer: FunctionWriter, union: Shape, self: t.Identifier): t.Statement[] {
  const { job, scope } = writer;
  const choices = choicesOf(union);
  const tests = choices.map((member) => inlineTest(scope, member, VALUE));
  const members = choices.filter((_, index) => !tests[index]).toSorted((a, b) => rankOf(a) - rankOf(b));
  const takes = (kind: JsonKind): Shape[] =>
    members.filter(
      (member) =>
        (job === 'decode' || member.kind === 'list' || member.kind === 'object') &&
        jsonKindsOf(member).includes(kind),
    );
  const candidates = new Candidates(writer, union, self);
  const plainTests = tests.filter((test) => test !== undefined);
  const isArray = (): t.Expression => scope.isArray(VALUE);
  return [
    ...customMembers(writer, choices),
    ...(plainTests.length > 0
      ? statements`if (${joinTests('||', plainTests)}) return ${job === 'check' ? true : VALUE};`
      : []),
    ...(['string', 'number', 'boolean'] as const).flatMap((kind) =>
      candidates.when(takes(kind), () => expression`typeof value === ${kind}`),
    ),
    ...candidates.when(takes('null'), () => expression`value === null`),
    ...candidates.when(takes('array'), isArray),
    ...[...new Set(members.flatMap((member) => classOf(member) ?? []))].flatMap((name) =>
      candidates.when(
        members.filter((member) => classOf(member) === name),
        () => hasTag(scope, name),
      ),
    ),
    ...candidates.when(
      takes('object'),
      () => expression`typeof value === "object" && value !== null && !${isArray()}`,
    ),
    ...statements`return ${writer.mismatch(constrainedText(union), VALUE)};`,
  ];
}
