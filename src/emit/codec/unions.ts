import type * as t from '@babel/types';
import { constrainedText } from '../../model/expected-words.js';
import { discriminantOf } from '../../model/discriminant.js';
import { SCALARS } from '../../model/scalars.js';
import { choicesOf, type JsonKind, jsonKindsOf, type Shape } from '../../model/shape.js';
import { requireSkipsToHold } from '../../model/skipped-in-unions.js';
import { expression, joinTests, statements, switchOn, toNode } from '../syntax.js';
import { inlineTest } from './inline.js';
import { groupLayoutFor } from './layout.js';
import { hasTag, VALUE, type Writer } from './writer.js';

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

/** Converts by one of `members`, which nothing more tells apart. A key that one of `rivals` declares must fit it. */
function among(
  writer: Writer,
  union: Shape,
  members: readonly Shape[],
  rivals: readonly Shape[],
): t.Expression {
  const { scope, job } = writer;
  if (writer.copies)
    requireSkipsToHold(members, `\`${union.text}\``, 'Tell the two apart with a field such as `kind`');
  if ((job === 'encode' ? members : rivals).length === 1) return writer.call(members[0]!, VALUE);
  if (job !== 'encode') {
    const choose = scope.helper(job === 'decode' ? 'chooseMember' : 'anyMember');
    return expression`${choose}(${groupLayoutFor(writer, union, members, rivals)}, value, depth)`;
  }
  const functions = toNode(members.map((member) => writer.functionFor(member)));
  return expression`${scope.helper('bestMember')}(${writer.functionFor(union)}, ${functions}, ${union.text}, value, depth)`;
}

function byTags(
  writer: Writer,
  union: Shape,
  members: readonly Shape[],
  rivals = members,
  level = 0,
): t.Statement[] {
  const discriminant =
    members.length > 1 && level < MAX_TAG_LEVELS && discriminantOf(members, writer.isDecoding);
  if (!discriminant) return statements`return ${among(writer, union, members, rivals)};`;
  const { key, cases } = discriminant;
  const tag = writer.read(VALUE, key);
  // As in `tsc`, an absent discriminant rules no member out, so the keys of all of them must still fit.
  const branches = [...cases].map(([value, group]) => {
    const isOpen = value === undefined || rivals !== members;
    return [value, byTags(writer, union, group, isOpen ? rivals : group, level + 1)] as const;
  });
  const isListed = (value: unknown): boolean =>
    value !== undefined && (value !== null || !cases.has(undefined));
  const names = [...cases.keys()].filter(isListed).map((value) => JSON.stringify(value));
  const expected = [...names.slice(0, 10), ...(names.length > 10 ? ['…'] : [])].join(' | ') || 'undefined';
  return statements`
    ${switchOn(tag, branches)};
    return ${writer.mismatch(expected, tag)}, ${writer.scope.helper('within')}(${key});`;
}

/** Only its codec can recognise a value of a custom type, so it is asked first. In `T | null`, whatever is not `null` is a `T`. */
function customMembers(writer: Writer, choices: readonly Shape[]): t.Statement[] {
  const { scope } = writer;
  const isAlone = choices.filter(({ kind }) => kind !== 'null').length === 1;
  return choices.flatMap((member) => {
    if (member.kind !== 'custom') return [];
    const test = writer.isDecoding ? 'isDecoded' : 'isCustom';
    const isMember =
      isAlone && !writer.isDecoding
        ? expression`value !== null`
        : expression`${scope.helper(test)}(${scope.customCodec(member.source)}, value)`;
    return statements`if (${isMember}) return ${writer.call(member, VALUE)};`;
  });
}

/** Narrows by the kind of value and then by tags, and tries several members only where neither decides. */
export function unionBody(writer: Writer, union: Shape): t.Statement[] {
  const { job, scope } = writer;
  const choices = choicesOf(union);
  const tests = choices.map(
    (member) => !(job === 'inspect' && member.constraints) && inlineTest(scope, member, VALUE),
  );
  const members = choices.filter((_, index) => !tests[index]).toSorted((a, b) => rankOf(a) - rankOf(b));
  const plainTests = tests.flatMap((test) => test || []);
  const mismatch = (): t.Expression => writer.mismatch(constrainedText(union), VALUE);
  // What need not be data has no kinds of JSON to go by. The last member that is tried records the failure.
  if (job === 'inspect') {
    const others = members.length > 0 ? members.map((member) => writer.call(member, VALUE)) : [mismatch()];
    return statements`return ${joinTests('||', [...plainTests, ...others])};`;
  }
  const when = (some: readonly Shape[], test: () => t.Expression): t.Statement[] =>
    some.length > 0 ? statements`if (${test()}) { ${byTags(writer, union, some)} }` : [];
  const takes = (kind: JsonKind): Shape[] =>
    members.filter(
      (member) =>
        (job === 'decode' || member.kind === 'list' || member.kind === 'object') &&
        jsonKindsOf(member).includes(kind),
    );
  const ofClass = (name: string): Shape[] => members.filter((member) => classOf(member) === name);
  const classes = [...new Set(members.flatMap((member) => classOf(member) ?? []))];
  const isArray = (): t.Expression => scope.isArray(VALUE);
  return [
    ...customMembers(writer, choices),
    ...(plainTests.length > 0
      ? statements`if (${joinTests('||', plainTests)}) return ${writer.copies ? VALUE : true};`
      : []),
    ...(['string', 'number', 'boolean'] as const).flatMap((kind) =>
      when(takes(kind), () => expression`typeof value === ${kind}`),
    ),
    ...when(takes('null'), () => expression`value === null`),
    ...when(takes('array'), isArray),
    ...classes.flatMap((name) => when(ofClass(name), () => hasTag(scope, name))),
    ...when(takes('object'), () => expression`typeof value === "object" && value !== null && !${isArray()}`),
    ...statements`return ${mismatch()};`,
  ];
}
