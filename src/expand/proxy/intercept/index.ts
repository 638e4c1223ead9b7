import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { access, record, statement } from '../../../emit/syntax.js';
import { TypeTable } from '../../../emit/type-table.js';
import { keyOfMember, removeDecorator } from '../../decorators.js';
import type { Macro, MacroUse } from '../../use.js';
import { dependsOnFunction, sharesThis } from '../inline.js';
import { TableWriter } from '../table.js';
import { requireCopyable, wrapFields } from './fields.js';
import { type Interception, isMemberNode, readInterception } from './read.js';
import { setupOf } from './setup.js';

const EXAMPLE = 'Write it like this, on a class or a method: @intercept(tracing, retry)';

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
    if (t.isClassDeclaration(cls) && cls.declare)
      use.fail('A declared class has no methods to wrap.', 'Wrap its instances with dynamic_proxy.');
    requireMovable(use);
    const model = readInterception(use, path, t.isClass(decorated) ? undefined : decorated);
    if (model.own.length + model.others.length + (model.aim ? 0 : model.writes.length) === 0) {
      if (model.aim) refusePlace(use, model.aim);
      use.fail(
        'This class has no public instance method to intercept.',
        'For a private or static method, or an accessor, put @intercept on that member.',
      );
    }
    requireCopyable(use, model);
    return model;
  },

  emit(model, use) {
    const { prelude } = use;
    const { path, aim, own, others, undeclared, leftOut } = model;
    const types = new TypeTable();
    const table = new TableWriter(prelude, ({ summary }) => types.add(summary));
    const ownRows = own.map((member) => {
      const key = keyOfMember(use, member.node);
      return table.add({ ...member, key: t.isStringLiteral(key) ? key.value : table.codeRow(key) });
    });
    const isField = (_: unknown, at: number): boolean => t.isClassProperty(own[at]!.node);
    const site = wrapFields(use, model);
    const spec = record({
      own: ownRows.filter((row, at) => !isField(row, at)),
      others: [
        ...others.map((member) => table.add({ ...member, key: table.keyRow(member.head) })),
        ...ownRows.filter(isField),
      ],
      site,
      undeclared: site && undeclared && [table.add({ ...undeclared, key: '' }), undeclared.leftAlone],
      leftOut: leftOut?.length ? leftOut : undefined,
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
