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

const mentionsMark = ({ leadingComments }: t.Node): boolean =>
  !!leadingComments?.some(({ value }) => /@shared/i.test(value));

/** Whether it is `this.key = …`, where `this` is an instance of the class. */
function setsOwnField(path: NodePath, cls: t.Class): boolean {
  if (!path.isExpressionStatement() || !idAssignedBy(path.node)) return false;
  const binder = path.findParent(
    ({ node, parent }) => parent === cls.body || (t.isFunction(node) && !t.isArrowFunctionExpression(node)),
  )!;
  return binder.parent === cls.body && !binder.isStaticBlock() && !(binder.node as Field).static;
}

/** Whether it is a property in the value or the type of a field that is not shared as a whole. */
function isInsideCopiedField(use: MacroUse, path: NodePath): boolean {
  if (!path.isObjectProperty() && !path.isTSPropertySignature()) return false;
  const { node } = path.findParent(
    (outer) =>
      outer.isFunction() || outer.isStatement() || outer.isTSParameterProperty() || isField(outer.node),
  )!;
  const holdsState = isField(node) ? !node.static : t.isTSParameterProperty(node) || !!idAssignedBy(node);
  return holdsState && !hasSharedMark(use, node);
}

/** Marks stand on fields, parameter properties, and `this.key = …` statements. One inside a field's value or type is an error. */
export function readSharedMarks(use: MacroUse, cls: NodePath<t.Class>): SharedMarks {
  const constructor = constructorOf(cls);
  const candidates: t.Node[] = [...cls.node.body.body, ...(constructor?.node.params ?? [])];
  cls.get('body').traverse({
    Class: (path) => path.skip(),
    enter(path) {
      const isStatement = path.isStatement() && !path.isBlockStatement();
      if (isStatement && constructor && path.isDescendant(constructor)) candidates.push(path.node);
      else if (mentionsMark(path.node) && (setsOwnField(path, cls.node) || isInsideCopiedField(use, path)))
        candidates.push(path.node);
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
