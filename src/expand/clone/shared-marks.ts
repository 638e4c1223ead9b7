import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { readAttributes } from '../../model/attributes.js';
import { mapAll, throwAny } from '../../model/problem.js';
import type { MacroUse } from '../use.js';
import {
  constructorOf,
  type Field,
  idAssignedBy,
  idOf,
  isField,
  type MemberId,
  parameterName,
} from './members.js';

/** The members that are `@shared`. A field with a computed key has no id, and stands for itself. */
export type SharedMarks = ReadonlySet<MemberId | Field | undefined>;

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

/** Marks stand on fields, parameter properties, and `this.key = …` statements. One inside a field's value or type is an error. */
export function readSharedMarks(use: MacroUse, cls: NodePath<t.Class>): SharedMarks {
  const constructor = constructorOf(cls);
  const candidates: t.Node[] = [...cls.node.body.body, ...(constructor?.node.params ?? [])];
  const isInField = (path: NodePath): boolean =>
    isField(path.findParent(({ node }) => t.isFunction(node) || isField(node))?.node ?? path.node);
  const isStatic = (path: NodePath): boolean =>
    !!path.findParent(
      ({ node, parent }) => parent === cls.node.body && (t.isStaticBlock(node) || !!(node as Field).static),
    );
  cls.get('body').traverse({
    Class: (path) => path.skip(),
    enter(path) {
      const { node } = path;
      const isNested = (t.isObjectProperty(node) || t.isTSPropertySignature(node)) && isInField(path);
      const isStatement = t.isStatement(node) && !t.isBlockStatement(node) && !isStatic(path);
      // Outside the constructor, only a comment that mentions the mark is worth reading.
      const mayBeMarked =
        path.isDescendant(constructor ?? path) ||
        node.leadingComments?.some(({ value }) => /@shared/i.test(value));
      if ((isNested || isStatement) && mayBeMarked) candidates.push(node);
    },
  });
  const markedBy = (node: t.Node): MemberId | Field => {
    if (t.isTSParameterProperty(node)) return `.${parameterName(node)}`;
    if (isField(node) && !node.static) return idOf(node) ?? node;
    return (
      idAssignedBy(node) ??
      use.fail(
        '@shared has no effect here.',
        'Put it on an instance field, a parameter property, or a `this.name = …` statement.',
        node,
      )
    );
  };
  return new Set(mapAll(candidates, (node) => (hasSharedMark(use, node) ? [markedBy(node)] : [])).flat());
}
