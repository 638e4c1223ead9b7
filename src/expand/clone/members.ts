// Reads a class's syntax: no checker is needed.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { staticKey, unwrap } from '../../emit/syntax.js';
import { docCommentsOf } from '../../model/attributes.js';
import { parseDoc } from '../../model/doc-comment.js';
import type { MacroUse } from '../use.js';

export type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;

/** `this.key = value;` */
export type ThisAssignment = t.AssignmentExpression & { left: t.MemberExpression };

export function isField(node: t.Node): node is Field {
  return t.isClassProperty(node) || t.isClassPrivateProperty(node) || t.isClassAccessorProperty(node);
}

export function isArrow(value: t.Node | null | undefined): boolean {
  return !!value && t.isArrowFunctionExpression(unwrap(value));
}

export function constructorOf(cls: NodePath<t.Class>): NodePath<t.ClassMethod> | undefined {
  const members = cls.get('body').get('body');
  return members.find((member) => member.isClassMethod({ kind: 'constructor' })) as
    NodePath<t.ClassMethod> | undefined;
}

/** Tells members apart: a public name stands after a dot, and a private one after `#`. */
export type MemberId = `.${string}` | `#${string}`;

export function idOf(
  member: Field | t.ClassMethod | t.ClassPrivateMethod | t.MemberExpression | t.OptionalMemberExpression,
): MemberId | undefined {
  const key = 'key' in member ? member.key : member.property;
  if (t.isPrivateName(key)) return `#${key.id.name}`;
  const name = staticKey({ key, computed: 'computed' in member && member.computed });
  return name === undefined ? undefined : `.${name}`;
}

export function parameterName({ parameter }: t.TSParameterProperty): string {
  return ((t.isAssignmentPattern(parameter) ? parameter.left : parameter) as t.Identifier).name;
}

function isOnThis(node: t.Node): node is t.MemberExpression {
  return t.isMemberExpression(node) && t.isThisExpression(unwrap(node.object));
}

export function isThisAssignment(node: t.Node): node is ThisAssignment {
  return t.isAssignmentExpression(node, { operator: '=' }) && isOnThis(node.left);
}

/** The store that a statement consists of. */
export function thisAssignmentOf(statement: t.Node): ThisAssignment | undefined {
  return t.isExpressionStatement(statement) && isThisAssignment(statement.expression)
    ? statement.expression
    : undefined;
}

/** The call, if `value` is `this.method.bind(this)`. */
export function selfBinding(value: t.Node): (t.CallExpression & { callee: t.MemberExpression }) | undefined {
  const call = unwrap(value);
  if (!t.isCallExpression(call) || !t.isMemberExpression(call.callee)) return undefined;
  const { callee, arguments: args } = call;
  const isMatch =
    idOf(callee) === '.bind' &&
    isOnThis(unwrap(callee.object)) &&
    args.length === 1 &&
    t.isThisExpression(unwrap(args[0]!));
  return isMatch ? (call as t.CallExpression & { callee: t.MemberExpression }) : undefined;
}

/** Whether `/** @shared *\/` stands before `node`. A near miss is an error. */
function hasSharedMark(use: MacroUse, node: t.Node): boolean {
  const { file, text } = use.unit;
  if (text === '' && node.leadingComments?.some(({ value }) => value.includes('@shared')))
    use.fail(
      'Marks are read from the source text, which Babel was not given.',
      'Pass it along with the syntax tree.',
    );
  const decorators = ('decorators' in node && node.decorators) || [];
  if (node.start == null || node.end == null) return false;
  const start = Math.min(node.start, decorators[0]?.start ?? Infinity);
  let previousEnd = Math.min(start, node.leadingComments?.[0]?.start ?? Infinity);
  while (/\s/.test(text[previousEnd - 1] ?? '')) previousEnd--;
  const name = t.isTSParameterProperty(node) ? node.parameter : 'key' in node ? node.key : undefined;
  const afterModifiers = [...decorators.map(({ end }) => end), name?.leadingComments?.[0]?.start].flatMap(
    (at) => at ?? [],
  );
  const beforeSemicolon =
    (node as Field).value?.end ?? (node as Field).typeAnnotation?.end ?? (node as Field).key?.end;
  const comma = /\s*,/y;
  comma.lastIndex = node.end;
  const trailingAt = [beforeSemicolon ?? node.end, node.end, ...(comma.test(text) ? [comma.lastIndex] : [])];
  const comments = docCommentsOf({ file, text, leadingAt: [previousEnd, ...afterModifiers], trailingAt }, [
    'shared',
  ]);
  return parseDoc(comments).tags.has('shared');
}

/** What is marked `@shared`: fields, parameter properties, and the constructor's `this.key = …` statements. */
export class SharedMarks {
  readonly #ids = new Set<MemberId | undefined>();
  readonly nodes: (Field | t.TSParameterProperty | t.MemberExpression)[] = [];

  constructor(use: MacroUse, cls: NodePath<t.Class>) {
    const constructor = constructorOf(cls);
    const candidates: t.Node[] = [...cls.node.body.body, ...(constructor?.node.params ?? [])];
    constructor?.traverse({
      Class: (path) => path.skip(),
      Statement({ node }) {
        if (!t.isBlockStatement(node)) candidates.push(node);
      },
    });
    for (const node of candidates.filter((candidate) => hasSharedMark(use, candidate))) {
      if (t.isTSParameterProperty(node)) {
        this.#ids.add(`.${parameterName(node)}`);
        this.nodes.push(node);
        continue;
      }
      const marked = isField(node) && !node.static ? node : thisAssignmentOf(node)?.left;
      if (!marked || (t.isMemberExpression(marked) && idOf(marked) === undefined)) {
        use.fail(
          '@shared has no effect here.',
          'Put it on an instance field, a parameter property, or a `this.name = …` statement of the constructor.',
          node,
        );
      }
      this.#ids.add(idOf(marked));
      this.nodes.push(marked);
    }
    this.#ids.delete(undefined);
  }

  has(member: MemberId | Field | undefined): boolean {
    return typeof member === 'object'
      ? this.nodes.includes(member) || this.#ids.has(idOf(member))
      : this.#ids.has(member);
  }

  get ids(): MemberId[] {
    return [...this.#ids] as MemberId[];
  }
}
