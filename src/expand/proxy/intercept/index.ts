import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { access, classMembers, expression, record, statement } from '../../../emit/syntax.js';
import { TypeTable } from '../../../emit/type-table.js';
import { keyOfMember, removeDecorator, uniquePrivateName } from '../../decorators.js';
import type { Macro, MacroUse } from '../../use.js';
import { dependsOnFunction, sharesThis } from '../inline.js';
import { TableWriter } from '../table.js';
import {
  assignmentsTo,
  type InterceptedMembers,
  isGivenValue,
  isMemberNode,
  type MemberNode,
  readInterceptedMembers,
} from './read.js';
import { setupOf } from './setup.js';

const EXAMPLE = 'Write it like this, on a class or a method: @intercept(tracing, retry)';

interface Interception extends InterceptedMembers {
  readonly path: NodePath<t.Class>;
  /** The member that the decorator stands on, unless it stands on the class. */
  readonly aim: MemberNode | undefined;
}

function refusePlace(use: MacroUse, node: t.Node): never {
  if ('key' in node && t.isPrivateName(node.key))
    use.fail(
      'A #private member cannot be replaced, so it cannot be intercepted.',
      'Declare it with `private` instead.',
    );
  if (t.isTSDeclareMethod(node))
    use.fail('This method has no body to wrap.', 'Put @intercept on its implementation.');
  use.fail(
    'Only a class, a method, an accessor or a field that the class sets to a function can be intercepted in place.',
    'Give the property a getter and a setter, or use dynamic_proxy.',
  );
}

/** The interceptors move into the class, where `this` and `await` would mean something else. */
function requireMovable(use: MacroUse): void {
  const call = use.call!;
  call.traverse({
    enter(path) {
      const pauses =
        (path.isAwaitExpression() || path.isYieldExpression()) &&
        !path.getFunctionParent()?.isDescendant(call);
      if (!pauses && !(dependsOnFunction(path) && sharesThis(path, call))) return;
      use.fail(
        'Interceptors are evaluated once, inside the class, so they cannot use `this`, `arguments`, `await` or `yield`.',
        'Put the value in a variable before the class. For the instance, use `invocation.target`.',
        path.node,
      );
    },
  });
}

/** A copy gets the arrow functions of its own fields anew, wrappers and all. Any other wrapper would be the original's. */
function requireCopyable(use: MacroUse, cls: t.Class, { own, inherited }: InterceptedMembers): void {
  const { text, macroNames } = use.file;
  if (!macroNames.has('clone_dyn') || !/@\s*clone_dyn\b/.test(text.slice(cls.start!, cls.body.start!)))
    return;
  const isBound = (node: t.Node): boolean => /\.bind\(this\)/.test(text.slice(node.start!, node.end!));
  const bound = own.find(
    ({ node }) => t.isClassProperty(node) && [node, ...assignmentsTo(cls, node)].some(isBound),
  );
  const name = inherited.find(({ head }) => head.form === 'function')?.head.name;
  if (!bound && name === undefined) return;
  use.fail(
    `${bound ? 'This field' : `The inherited field \`${name}\``} would be wrapped for one instance, so a copy by @clone_dyn would act on its original.`,
    'Make it a method, or an arrow-function field of this class, or mark it /** @skip */.',
    bound?.node.key,
  );
}

/** Wraps what each instance holds itself. That waits for the other macros, which must see the fields as written. */
function wrapFields(use: MacroUse, { path, own, inherited }: Interception): t.Expression | undefined {
  const { prelude } = use;
  const fields = own.map(({ node }) => node).filter((node) => t.isClassProperty(node));
  const hasInherited = inherited.some(({ head }) => head.form === 'function');
  if (fields.length === 0 && !hasInherited) return undefined;
  const site = prelude.variable('site');
  prelude.hoistLast(() => {
    fields.forEach((field, at) => {
      const wrapped = (value: t.Expression): t.Expression =>
        expression`${prelude.helper('interceptField')}(this, ${site}, ${at}, ${value})`;
      if (field.value) field.value = wrapped(field.value);
      for (const assignment of assignmentsTo(path.node, field)) assignment.right = wrapped(assignment.right);
    });
    if (hasInherited) {
      const { id } = uniquePrivateName(use, path, 'inherited');
      const wrapping = expression`${prelude.helper('interceptInheritedFields')}(this, ${site})`;
      path.node.body.body.unshift(...classMembers`#${id} = ${wrapping};`);
    }
    return [];
  });
  return expression`${site} || (${site} = {})`;
}

/**
 *     @intercept(tracing) class Orders { place(order: Order) { … } }
 *
 * becomes the following. A method's own decorators are expanded before its class's, and so end up inside them.
 *
 *     class Orders {
 *       static #_intercept = (() => { _interceptInPlace(Orders.prototype, 'Orders', […], { own: [0], … }, tracing); })();
 *       place(order: Order) { … }
 *     }
 */
export const intercept: Macro<Interception> = {
  read(use: MacroUse) {
    if (!use.decorator) use.fail('This is a decorator.', EXAMPLE);
    if (!use.call?.node.arguments.length) use.fail('No interceptor is given.', EXAMPLE);
    const { parent: decorated, parentPath } = use.decorator;
    if (!t.isClass(decorated) && !isMemberNode(decorated)) refusePlace(use, decorated);
    const path = parentPath.find((one) => one.isClass()) as NodePath<t.Class>;
    const cls = path.node;
    if (t.isClassProperty(decorated) && !isGivenValue(cls, decorated)) refusePlace(use, decorated);
    if (t.isClassDeclaration(cls) && cls.declare)
      use.fail('A declared class has no methods to wrap.', 'Wrap its instances with dynamic_proxy.');
    requireMovable(use);
    const members = readInterceptedMembers(use, decorated);
    const aim = t.isClass(decorated) ? undefined : decorated;
    if (members.own.length + members.inherited.length === 0) {
      if (aim) refusePlace(use, aim);
      use.fail(
        'This class has no public instance method to intercept.',
        'For a private or static method, or an accessor, put @intercept on that member.',
      );
    }
    requireCopyable(use, cls, members);
    return { ...members, path, aim };
  },

  emit(model, use) {
    const { prelude } = use;
    const { path, aim, own, inherited } = model;
    const types = new TypeTable();
    const table = new TableWriter(prelude, ({ summary }) => types.add(summary));
    const rowOf = (member: (typeof own)[number]): number => {
      const key = keyOfMember(use, member.node);
      return table.add({
        ...member,
        key: t.isStringLiteral(key) ? key.value : table.codeRow(key),
        length: 0,
      });
    };
    const fields = own.filter(({ node }) => t.isClassProperty(node));
    const spec = record({
      own: own.filter((member) => !fields.includes(member)).map(rowOf),
      inherited: inherited.map((member) =>
        table.add({ ...member, key: table.keyRow(member.head), length: 0 }),
      ),
      fields: fields.map(rowOf),
      site: wrapFields(use, model),
      isAimed: aim && true,
    });
    const { body, self } = setupOf(use, path);
    const wrapping = statement`${prelude.helper('interceptInPlace')}(
      ${aim?.static ? self : access(self, 'prototype')},
      ${path.node.id?.name ?? '(anonymous)'},
      ${table.emit(types.emit(prelude))},
      ${spec},
      ${use.call!.node.arguments as t.Expression[]},
    );`;
    wrapping.loc = use.node.loc;
    use.output.push(wrapping);
    removeDecorator(use);
    body.push(wrapping);
  },
};
