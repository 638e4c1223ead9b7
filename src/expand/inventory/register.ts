import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { expression, identifier, record, statement } from '../../emit/syntax.js';
import { removeDecorator } from '../decorators.js';
import { unwrap } from '../literals.js';
import type { Options } from '../macro-options.js';
import type { Macro, MacroUse } from '../use.js';
import { isTopLevel, requireTopLevelStatement } from './top-level.js';

const RUN_TIME_FORM =
  "Move it there. To register later or on a condition, call the inventory's register(meta, maker).";

const OPTIONS = {
  priority: 'number',
  before: 'keys',
  after: 'keys',
  requires: 'keys',
  uses: 'keys',
  config: 'expression',
} as const;

export interface Registration {
  readonly inventory: t.Expression;
  readonly meta: t.Expression;
  /** The expression for the class or factory, or the class that is decorated. */
  readonly maker: t.Expression | NodePath<t.ClassDeclaration>;
  readonly options: Options<typeof OPTIONS>;
}

/** The class with any `export` before it. */
function statementOf(declaration: NodePath<t.ClassDeclaration>): NodePath {
  return declaration.parentPath.isExportDeclaration() ? declaration.parentPath : declaration;
}

function readOptions(use: MacroUse, options: t.Expression | undefined): Registration['options'] {
  const { priority, before, after, requires, uses, config } = use.options(options, OPTIONS);
  return { priority, before, after, requires, uses, config };
}

function readDecorator(use: MacroUse, { parentPath: declaration }: NodePath<t.Decorator>): Registration {
  const example = "@register_plugin(Greeters, { name: 'hey' }) class Hey {}";
  const [inventory, meta, options] = use.expectCall(
    { example, typeArguments: [0, 3], arguments: [2, 3] },
    true,
  );
  if (!declaration.isClassDeclaration())
    use.fail('This decorates only a class declaration.', `Write it like this: ${example}`);
  if (!isTopLevel(use, statementOf(declaration)))
    use.fail("The class must stand at a module's top level.", RUN_TIME_FORM);
  if (declaration.node.abstract || declaration.node.declare)
    use.fail('An abstract or ambient class cannot be instantiated.', 'Register a concrete class.');
  return { inventory: inventory!, meta: meta!, maker: declaration, options: readOptions(use, options) };
}

function readCall(use: MacroUse): Registration {
  const example = "register_plugin(Greeters, { name: 'hello' }, Hello)";
  const [inventory, meta, maker, options] = use.expectCall({
    example,
    typeArguments: [0, 3],
    arguments: [3, 4],
  });
  if (t.isObjectExpression(unwrap(maker!))) {
    use.fail(
      'The third argument must be a class or a factory, not an object.',
      'To register an object, pass a function that returns it.',
      maker,
    );
  }
  requireTopLevelStatement(use, RUN_TIME_FORM);
  return { inventory: inventory!, meta: meta!, maker: maker!, options: readOptions(use, options) };
}

/** The module's registering function. Making it, once at the top, drops the entries of any earlier run. */
function registrar({ prelude, file }: MacroUse): t.Identifier {
  return prelude.shared(registrar, () => {
    const name = prelude.uniqueName('registerPlugin');
    const part = prelude.path.isProgram() ? [] : [prelude.path.node.loc?.start.line ?? 0];
    const identity = [file.package.name, file.package.version, file.pathInPackage, ...part];
    prelude.hoist(statement`var ${name} = ${prelude.helper('pluginModule')}(${identity});`);
    return name;
  });
}

/**
 *     register_plugin(Greeters, { name: 'hello' }, Hello);
 *
 * becomes the following, and the decorator form becomes the same after its class:
 *
 *     var _registerPlugin = _pluginModule('app', '1.0.0', 'src/plugins/hello.ts');
 *     _registerPlugin(7, Greeters, { name: 'hello' }, Hello);
 */
export const register_plugin: Macro<Registration> = {
  read: (use) => (use.decorator ? readDecorator(use, use.decorator) : readCall(use)),

  emit({ inventory, meta, maker, options }, use) {
    const rest = Object.values(options).some((value) => value !== undefined) ? [record(options)] : [];
    const callWith = (made: t.Expression): t.Expression =>
      expression`${registrar(use)}(${use.line}, ${inventory}, ${meta}, ${made}, ${rest})`;
    if (!('node' in maker)) return use.replace(callWith(maker));
    maker.node.id ??= use.prelude.uniqueName('default');
    const call = Object.assign(callWith(identifier(maker.node.id.name)), { loc: use.node.loc });
    const registration = statement`${call};`;
    use.output.push(registration);
    removeDecorator(use);
    statementOf(maker).insertAfter(registration);
  },
};
