import type * as t from '@babel/types';
import { discriminantOf } from '../../model/discriminant.js';
import { SCALARS } from '../../model/scalars.js';
import { choicesOf, listFormOf, type Shape } from '../../model/shape.js';
import { expression, joinTests, statements, switchOn, toNode } from '../syntax.js';
import { inlineTest } from './inline.js';
import { hasTag, VALUE, type Writer } from './writer.js';

/** Tags within tags, such as `kind` and then `version`. More could make the code grow exponentially. */
const MAX_TAG_LEVELS = 2;

/** Where members match equally well, the first wins: plain data, and then the scalars in their table's order. */
const PRECEDENCE = ['list', 'object', 'map', 'set', ...SCALARS];

function rankOf(shape: Shape): number {
  return PRECEDENCE.indexOf(shape.kind === 'scalar' ? shape.scalar : shape.kind);
}

/** The class that a member's decoded values have. */
function classOf(shape: Shape): string | undefined {
  if (shape.kind === 'scalar') return shape.scalar.name;
  return shape.kind === 'set' ? 'Set' : shape.kind === 'map' ? 'Map' : undefined;
}

/** The members that one value could be. */
class Candidates {
  constructor(
    private readonly writer: Writer,
    private readonly union: Shape,
    private readonly self: t.Identifier,
  ) {}

  /** Returns the converted value, where `test` holds and there are members for it. */
  when(members: readonly Shape[], test: () => t.Expression): t.Statement[] {
    return members.length === 0
      ? []
      : statements`if (${test()}) { ${this.#choose(members, MAX_TAG_LEVELS)} }`;
  }

  #choose(members: readonly Shape[], tagLevels: number): t.Statement[] {
    const { writer } = this;
    if (members.length === 1) return statements`return ${writer.functionFor(members[0]!)}(value, depth);`;
    const discriminant = tagLevels > 0 && discriminantOf(members, writer.isDecoding);
    if (!discriminant) {
      const functions = toNode(members.map((member) => writer.functionFor(member)));
      return statements`return ${writer.scope.hot('bestMemberV1')}(${this.self}, ${functions}, ${this.union.text}, value, depth);`;
    }
    const { key, cases } = discriminant;
    const tag = writer.read(VALUE, key);
    const branches = [...cases].map(([value, group]) => [value, this.#choose(group, tagLevels - 1)] as const);
    const isListed = (value: unknown): boolean =>
      value !== undefined && (value !== null || !cases.has(undefined));
    const names = [...cases.keys()].filter(isListed).map((value) => JSON.stringify(value));
    const expected = [...names.slice(0, 10), ...(names.length > 10 ? ['…'] : [])].join(' | ') || 'undefined';
    return [
      switchOn(tag, branches),
      ...statements`return ${writer.mismatch(expected, tag)}, ${writer.under(key, VALUE).leave};`,
    ];
  }
}

/** Narrows by the kind of value and then by tags, and tries several members only where neither decides. */
export function unionBody(writer: Writer, union: Shape, self: t.Identifier): t.Statement[] {
  const { isDecoding, scope } = writer;
  const choices = choicesOf(union);
  const tests = choices.map((member) => inlineTest(member, VALUE));
  const members = choices.filter((_, index) => !tests[index]).toSorted((a, b) => rankOf(a) - rankOf(b));
  const decodedFrom = (isSource: (member: Shape) => unknown): Shape[] =>
    isDecoding ? members.filter(isSource) : [];
  const ofKind = (kind: Shape['kind']): Shape[] => members.filter((member) => member.kind === kind);
  const candidates = new Candidates(writer, union, self);
  const plainTests = tests.filter((test) => test !== undefined);
  const isArray = (): t.Expression => scope.isArray(VALUE);
  return [
    ...(plainTests.length > 0 ? statements`if (${joinTests('||', plainTests)}) return value;` : []),
    ...candidates.when(
      decodedFrom(({ kind }) => kind === 'scalar'),
      () => expression`typeof value === "string"`,
    ),
    ...candidates.when(
      decodedFrom((member) => member.kind === 'scalar' && member.scalar.alsoDecodesNumbers),
      () => expression`typeof value === "number"`,
    ),
    ...candidates.when([...ofKind('list'), ...decodedFrom(listFormOf)], isArray),
    ...[...new Set(members.flatMap((member) => classOf(member) ?? []))].flatMap((name) =>
      candidates.when(
        members.filter((member) => classOf(member) === name),
        () => hasTag(scope, name),
      ),
    ),
    ...candidates.when(
      [...ofKind('object'), ...decodedFrom((member) => member.kind === 'map' && !listFormOf(member))],
      () => expression`typeof value === "object" && value !== null && !${isArray()}`,
    ),
    ...statements`return ${writer.mismatch(union.text, VALUE)};`,
  ];
}
