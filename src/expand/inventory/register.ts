import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { toNode, unwrap } from '../../emit/syntax.js';
import { removeDecorator } from '../decorators.js';
import type { MacroUse } from '../use.js';
import { isTopLevel, requireTopLevelStatement } from './top-level.js';

const RUN_TIME_FORM =
  "Move it there. To register later or on a condition, call the inventory's register(meta, maker).";

/** The module's registering function. Making it, once at the top, drops the entries of any earlier run. */
function registrar({ prelude, unit }: MacroUse): t.Identifier {
  const { name } = prelude.shared(registrar, () => {
    const variable = prelude.uniqueName('registerPlugin');
    const part = prelude.path.isProgram() ? [] : [prelude.path.node.loc?.start.line ?? 0];
    const identity = [unit.package.name, unit.package.version, unit.pathInPackage, ...part].map(toNode);
    prelude.hoist(
      t.variableDeclaration('var', [
        t.variableDeclarator(variable, t.callExpression(prelude.helper('pluginModuleV1'), identity)),
      ]),
    );
    return variable;
  });
  return t.identifier(name);
}

function registration(
  use: MacroUse,
  [inventory, meta, maker, options]: (t.Expression | undefined)[],
): t.Expression {
  const { priority } = use.options(options, { priority: 'number' });
  const line = use.node.loc?.start.line ?? 0;
  const call = t.callExpression(
    registrar(use),
    [line, inventory, meta, maker, ...(priority ? [priority] : [])].map(toNode),
  );
  call.loc = use.node.loc;
  return call;
}

function registerDecorated(use: MacroUse, decorator: NodePath<t.Decorator>): void {
  const example = "@register_plugin(Greeters, { name: 'hey' }) class Hey {}";
  const [inventory, meta, options] = use.expectCall(
    { example, typeArguments: [0, 3], arguments: [2, 3] },
    true,
  );
  const declaration = decorator.parentPath;
  if (!declaration.isClassDeclaration())
    use.fail('This decorates only a class declaration.', `Write it like this: ${example}`);
  const statement = declaration.parentPath.isExportDeclaration() ? declaration.parentPath : declaration;
  if (!isTopLevel(use, statement)) use.fail("The class must stand at a module's top level.", RUN_TIME_FORM);
  const { node } = declaration;
  if (node.abstract || node.declare)
    use.fail('An abstract or ambient class cannot be instantiated.', 'Register a concrete class.');
  node.id ??= use.prelude.uniqueName('default');
  const call = t.expressionStatement(
    registration(use, [inventory, meta, t.identifier(node.id.name), options]),
  );
  use.output.push(call);
  removeDecorator(use);
  statement.insertAfter(call);
}

/**
 *     register_plugin(Greeters, { name: 'hello' }, Hello);
 *
 * becomes the following, and the decorator form becomes the same after its class:
 *
 *     var _registerPlugin = _pluginModule('app', '1.0.0', 'src/plugins/hello.ts');
 *     _registerPlugin(7, Greeters, { name: 'hello' }, Hello);
 */
export function register_plugin(use: MacroUse): void {
  if (use.decorator) return registerDecorated(use, use.decorator);
  const example = "register_plugin(Greeters, { name: 'hello' }, Hello)";
  const args = use.expectCall({ example, typeArguments: [0, 3], arguments: [3, 4] });
  if (t.isObjectExpression(unwrap(args[2]!))) {
    use.fail(
      'The third argument must be a class or a factory, not an object.',
      'To register an object, pass a function that returns it.',
      args[2],
    );
  }
  requireTopLevelStatement(use, RUN_TIME_FORM);
  use.replace(registration(use, args));
}
