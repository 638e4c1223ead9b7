import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { classMembers, decorator, expression, identifier, typeAnnotation } from '../../emit/syntax.js';
import { hasForeignDecorators, keyOfMember, removeDecorator, uniquePrivateName } from '../decorators.js';
import type { Macro, MacroUse } from '../use.js';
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

/** Under `emitDecoratorMetadata`, a method that is no longer async has `Promise` as its result only if that is written. */
function keepReturnType(method: t.ClassMethod, file: string): void {
  if (/\.[cm]?tsx?$/.test(file)) method.returnType ??= typeAnnotation('Promise');
}

/** Parameters that only give a function its `length`. Its body passes on `arguments`. */
export function placeholders(length: number): t.Identifier[] {
  return Array.from({ length }, (_, index) => identifier(`arg${index}`));
}

/** Generated, because giving one shared wrapper a name and a length halves the speed of the shortcut. */
function emitWrap({ params }: t.ClassMethod, key: t.Expression): t.Expression {
  const passed = params.filter((parameter) => !t.isIdentifier(parameter, { name: 'this' }));
  const optionalAt = passed.findIndex((one) => t.isAssignmentPattern(one) || t.isRestElement(one));
  const parameters = placeholders(optionalAt < 0 ? passed.length : optionalAt);
  return expression`(body) => ({ async [${key}](${parameters}) { return body.apply(this, arguments); } })[${key}]`;
}

/**
 *     class Length { @sync async call(arg) { return arg.length; } }
 *
 * becomes
 *
 *     class Length {
 *       static #_sync = _syncMethod(this.prototype, 'call', (body) =>
 *         ({ async ['call'](arg0) { return body.apply(this, arguments); } })['call']);
 *       call(arg) { return arg.length; }
 *     }
 *
 * where the helper puts the async method in the body's place, and marks it with that body. Other people's
 * decorators must get the async method, so beside them the helper is the innermost decorator.
 */
export const sync: Macro<{ method: NodePath<t.ClassMethod>; isDecorated: boolean }> = {
  read(use) {
    const method = markedMethod(use);
    refuseAwaits(use, method);
    const isDecorated = [method.node, method.parentPath.parent].some((node) =>
      hasForeignDecorators(use, node),
    );
    return { method, isDecorated };
  },

  emit({ method: { node, parentPath }, isDecorated }, use) {
    const { prelude } = use;
    removeDecorator(use);
    node.async = false;
    keepReturnType(node, use.file.path);
    const key = keyOfMember(use, node);
    const wrap = emitWrap(node, key);
    if (isDecorated) {
      (node.decorators ??= []).push(decorator(expression`${prelude.helper('syncDecorator')}(${wrap})`));
      return;
    }
    const body = parentPath as NodePath<t.ClassBody>;
    const holder = node.static ? expression`this` : expression`this.prototype`;
    const mark = expression`${prelude.helper('syncMethod')}(${holder}, ${key}, ${wrap})`;
    // A field, because some presets lower fields but refuse static blocks.
    body.unshiftContainer(
      'body',
      classMembers`static #${uniquePrivateName(use, body, 'sync').id} = ${mark};`,
    );
  },
};
