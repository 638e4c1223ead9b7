// An `accessor` field's storage has no name, and its getter and setter may be overridden or decorated.
import type { NodePath } from '@babel/core';
import template from '@babel/template';
import * as t from '@babel/types';
import { uniquePrivateName } from '../decorators.js';
import type { MacroUse } from '../use.js';
import { memberOf } from './layer.js';

export type Accessor = NodePath<t.ClassAccessorProperty>;

const storageDecorator = template.statements(`
  var %%latest%% = null;
  function %%decorator%%(storage) { return { init(value) { %%latest%% = storage; return value; } }; }
`);

/** `accessor x = 1` becomes `#storage = 1; get x() { … } set x(value) { … }`. Returns the private name. */
export function spellOut(use: MacroUse, field: Accessor, key: t.Expression): t.PrivateName {
  const { node } = field;
  const storage = uniquePrivateName(use, field, 'storage');
  const value = t.identifier('value');
  const read = t.returnStatement(memberOf(t.thisExpression(), storage));
  const write = t.assignmentExpression('=', memberOf(t.thisExpression(), storage), t.cloneNode(value));
  field.replaceWithMultiple([
    t.classPrivateProperty(storage, node.value),
    t.classMethod('get', node.key as t.Expression, [], t.blockStatement([read]), node.computed),
    t.classMethod(
      'set',
      t.cloneNode(key),
      [value],
      t.blockStatement([t.expressionStatement(write)]),
      !t.isStringLiteral(key),
    ),
  ]);
  return storage;
}

/**
 * `@theirs accessor x` becomes `@theirs @_expose accessor x; #storage = _latest`, since the innermost decorator
 * gets the storage's own `get` and `set`. Returns the private name that holds them.
 */
export function exposeStorage(use: MacroUse, field: Accessor): t.PrivateName {
  const { latest, decorator } = use.prelude.shared(exposeStorage, () => {
    const names = { latest: use.prelude.uniqueName('latest'), decorator: use.prelude.uniqueName('expose') };
    use.prelude.hoist(...storageDecorator(names));
    return names;
  });
  const storage = uniquePrivateName(use, field, 'storage');
  field.node.decorators!.push(t.decorator(t.cloneNode(decorator)));
  field.insertAfter(t.classPrivateProperty(storage, t.cloneNode(latest)));
  return storage;
}
