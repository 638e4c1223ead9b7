import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { readAttributes } from '../../model/attributes.js';
import { mapAll, throwAny } from '../../model/problem.js';
import type { MacroUse } from '../use.js';
import {
  constructorOf,
  type Field,
  idOf,
  isField,
  type MemberId,
  parameterName,
  thisAssignmentOf,
} from './members.js';

/** Whether `/** @shared *\/` stands before `node`. A near miss is an error. */
function hasSharedMark(use: MacroUse, node: t.Node): boolean {
  const { path: file, text } = use.file;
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
  const span = {
    file,
    text,
    leadingAt: [previousEnd, ...afterModifiers],
    trailingAt: [beforeSemicolon ?? node.end, node.end],
  };
  const { attributes, errors } = readAttributes('state', [[span]]);
  throwAny(errors);
  return attributes.marks.has('shared');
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
    for (const node of mapAll(candidates, (one) => (hasSharedMark(use, one) ? [one] : [])).flat()) {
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
