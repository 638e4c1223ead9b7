import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import {
  access,
  classMembers,
  decorator,
  expression,
  identifier,
  record,
  statement,
  toNode,
} from '../../emit/syntax.js';
import { TypeTable } from '../../emit/type-table.js';
import type { Attributes } from '../../model/attributes.js';
import { mapAll, Problem } from '../../model/problem.js';
import { isSkipped } from '../../model/service.js';
import { type DeclaredMember, readDeclaredMembers } from '../../read/index.js';
import { hasForeignDecorators, keyOfMember, removeDecorator } from '../decorators.js';
import { unwrap } from '../literals.js';
import type { Macro, MacroUse } from '../use.js';
import { describeMember, type RowOf } from './describe.js';
import { dependsOnFunction, sharesThis } from './inline.js';
import { describeSignatures, type Signatures } from './signatures.js';

const EXAMPLE = 'Write it like this, on a class or a method: @intercept(tracing, retry)';

interface Method extends Signatures {
  readonly node: t.ClassMethod;
  readonly attributes: Attributes;
}

interface Interception {
  readonly cls: t.Class;
  readonly isStatic: boolean;
  readonly methods: readonly Method[];
}

/** What another macro has added to the class has no place in the source. */
function isPublicInstanceMember(node: t.ClassMethod | t.ClassProperty): boolean {
  return !node.static && (node.accessibility ?? 'public') === 'public' && typeof node.end === 'number';
}

function isMethod(node: t.Node): node is t.ClassMethod {
  return t.isClassMethod(node, { kind: 'method' });
}

function isFunctionField(node: t.Node): node is t.ClassProperty {
  return t.isClassProperty(node) && !!node.value && t.isFunction(unwrap(node.value));
}

function refusePlace(use: MacroUse, node: t.Node): never {
  if (t.isClassPrivateMethod(node))
    use.fail(
      'A #private method cannot be replaced, so it cannot be intercepted.',
      'Declare it with `private` instead.',
    );
  if (isFunctionField(node))
    use.fail('This is a property that holds a function, and not a method.', 'Declare it as a method.');
  if (t.isTSDeclareMethod(node))
    use.fail('This method has no body to wrap.', 'Put @intercept on its implementation.');
  use.fail(
    'Only a class or a method can be intercepted in place.',
    'To intercept a property, use dynamic_proxy.',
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

function readMethods(use: MacroUse, decorated: t.Class | t.ClassMethod): Method[] {
  const members = t.isClass(decorated) ? decorated.body.body : [];
  const chosen = t.isClass(decorated) ? members.filter(isMethod).filter(isPublicInstanceMember) : [decorated];
  const fields = members.filter(isFunctionField).filter(isPublicInstanceMember);
  const { start, end } = use.reference.node;
  return use.readTypes((call) => {
    const near = call.typeAt(start!, end!);
    // The checker's text has no byte order mark.
    const byEnd = new Map(
      readDeclaredMembers(near).map((one) => [
        one.location.end + use.file.text.length - one.location.text.length,
        one,
      ]),
    );
    const declared = (node: t.Node): DeclaredMember => byEnd.get(node.end!)!;
    for (const field of fields.filter((node) => !isSkipped({ attributes: declared(node).attributes() }))) {
      const problem = 'This property holds a function, but is no method, so @intercept does not wrap it.';
      near.context.warnings.push(
        new Problem(
          problem,
          'Declare it as a method, or mark it /** @skip */.',
          use.file.locationOf(field.key),
        ),
      );
    }
    return mapAll(chosen, (node) => {
      const attributes = declared(node).attributes();
      if (node !== decorated && isSkipped({ attributes })) return [];
      return { node, attributes, ...describeSignatures(declared(node).signatures()) };
    }).flat();
  });
}

/** Code that runs as a class is defined. */
interface Setup {
  readonly body: t.Statement[];
  /** Stands for the class there. */
  readonly self: t.Expression;
}

/** It comes first in the class, so that a static field's instance is intercepted too. */
function addStaticBlock(cls: t.Class): Setup {
  const [block] = classMembers`static {}` as [t.StaticBlock];
  cls.body.body.unshift(block);
  // Under `experimentalDecorators`, tsc takes `this` away from a class whose constructor has decorated parameters.
  return { body: block.body, self: cls.id ? identifier(cls.id.name) : expression`this` };
}

/**
 * Babel 7's TypeScript preset loses a class that has both a standard decorator and a static block.
 * As the last decorator, this runs before the class's others.
 */
function addDecorator(use: MacroUse, cls: t.Class): Setup {
  const self = use.prelude.uniqueName('class');
  const setUp = expression`(${self}) => {}` as t.ArrowFunctionExpression;
  cls.decorators!.push(decorator(setUp));
  return { body: (setUp.body as t.BlockStatement).body, self };
}

function setupOf(use: MacroUse, cls: t.Class): Setup {
  const setups = use.prelude.shared(setupOf, () => new Map<t.Class, Setup>());
  const isLegacy = use.file.babel.opts.parserOpts?.plugins?.flat().includes('decorators-legacy');
  if (!setups.has(cls))
    setups.set(
      cls,
      hasForeignDecorators(use, cls) && !isLegacy ? addDecorator(use, cls) : addStaticBlock(cls),
    );
  return setups.get(cls)!;
}

/**
 *     @intercept(tracing) class Orders { place(order: Order) { … } }
 *
 * becomes the following. A method's own decorators are expanded before its class's, and so end up inside them.
 *
 *     class Orders {
 *       static { _interceptInPlace(Orders.prototype, 'Orders', _typeTable([…]), [{ key: 'place', … }], tracing); }
 *       place(order: Order) { … }
 *     }
 */
export const intercept: Macro<Interception> = {
  read(use: MacroUse) {
    if (!use.decorator) use.fail('This is a decorator.', EXAMPLE);
    if (!use.call?.node.arguments.length) use.fail('No interceptor is given.', EXAMPLE);
    const { parent: decorated, parentPath } = use.decorator;
    if (!t.isClass(decorated) && !isMethod(decorated)) refusePlace(use, decorated);
    const { node: cls } = parentPath.find((path) => path.isClass()) as NodePath<t.Class>;
    if (t.isClassDeclaration(cls) && cls.declare)
      use.fail('A declared class has no methods to wrap.', 'Wrap its instances with dynamic_proxy.');
    requireMovable(use);
    const methods = readMethods(use, decorated);
    if (methods.length === 0) {
      use.fail(
        'This class declares no public instance method to intercept.',
        'For inherited methods, put @intercept on the class that declares them, or use dynamic_proxy.',
      );
    }
    return { cls, isStatic: isMethod(decorated) && decorated.static, methods };
  },

  emit({ cls, isStatic, methods }, use) {
    const { prelude } = use;
    const types = new TypeTable();
    const rowOf: RowOf = ({ summary }) => types.add(summary);
    const specs = methods.map((method) =>
      record({ key: keyOfMember(use, method.node), ...describeMember(prelude, rowOf, method) }),
    );
    const { body, self } = setupOf(use, cls);
    const wrapping = statement`${prelude.helper('interceptInPlace')}(
      ${isStatic ? self : access(self, 'prototype')},
      ${cls.id?.name ?? '(anonymous)'},
      ${types.emit(prelude)},
      ${toNode(specs)},
      ${use.call!.node.arguments as t.Expression[]},
    );`;
    wrapping.loc = use.node.loc;
    use.output.push(wrapping);
    removeDecorator(use);
    body.push(wrapping);
  },
};
