import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { hasForeignDecorators, keyOfMember, removeDecorator, uniquePrivateName } from '../core/decorators.js';
import { access } from '../core/literals.js';
import type { MacroUse } from '../core/use.js';
import { awaitOwner } from './maybe-await.js';

const FORM = 'Write it like this: @sync async get(key) { … }';

function markedMethod(use: MacroUse): NodePath<t.ClassMethod> {
  if (!use.decorator || use.call) use.fail('This is a decorator that takes no arguments.', FORM);
  const method = use.decorator.parentPath;
  if (method.isClassPrivateMethod())
    use.fail('No interface can name a #private method.', 'Remove @sync, or make the method public.');
  if (!method.isClassMethod({ kind: 'method' })) use.fail('Only a method of a class can be marked.', FORM);
  if (method.node.generator)
    use.fail(
      'A generator returns an iterator, not a promise.',
      'Remove @sync: iterators pass through as they are.',
    );
  if (!method.node.async)
    use.fail(
      'This method is not async.',
      'Add `async`, or remove @sync: a plain return already makes no promise.',
    );
  return method as NodePath<t.ClassMethod>;
}

function refuseAwaits(use: MacroUse, method: NodePath<t.ClassMethod>): void {
  const refuse = (path: NodePath): void => {
    if (awaitOwner(path).owner.node !== method.node) return;
    use.fail(
      'This method awaits, so it cannot finish synchronously.',
      'Remove @sync, or the await.',
      path.node,
    );
  };
  method.get('body').traverse({
    AwaitExpression: refuse,
    ForOfStatement(path) {
      if (path.node.await) refuse(path);
    },
    VariableDeclaration(path) {
      if (path.node.kind === 'await using') refuse(path);
    },
  });
}

/**
 *     class Length { @sync async call(arg) { return arg.length; } }
 *
 * becomes
 *
 *     class Length {
 *       static #_sync = _syncMethod(this.prototype, 'call');
 *       call(arg) { return arg.length; }
 *     }
 *
 * where the helper puts an async method in its place that knows its body. Other people's decorators must get
 * that async method, so beside them the helper is the innermost decorator.
 */
export function sync(use: MacroUse): void {
  const method = markedMethod(use);
  refuseAwaits(use, method);
  const { node } = method;
  const body = method.parentPath as NodePath<t.ClassBody>;
  const isDecorated = hasForeignDecorators(use, node) || hasForeignDecorators(use, body.parent);
  removeDecorator(use);
  node.async = false;
  node.returnType = null;
  if (isDecorated) {
    (node.decorators ??= []).push(t.decorator(use.host.helper('syncDecoratorV1')));
    return;
  }
  const holder = node.static ? t.thisExpression() : access(t.thisExpression(), 'prototype');
  const mark = t.callExpression(use.host.helper('syncMethodV1'), [holder, keyOfMember(use, node)]);
  // A field, because some presets lower fields but refuse static blocks.
  body.unshiftContainer(
    'body',
    t.classPrivateProperty(uniquePrivateName(use, body, 'sync'), mark, null, true),
  );
}
