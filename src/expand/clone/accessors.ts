// An `accessor` field's storage has no name, and its getter and setter may be overridden or decorated.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { access, classMembers, decorator, expression, statements } from '../../emit/syntax.js';
import { uniquePrivateName } from '../decorators.js';
import type { MacroUse } from '../use.js';

export type Accessor = NodePath<t.ClassAccessorProperty>;

/** `accessor x = 1` becomes `#storage = 1; get x() { … } set x(value) { … }`. Returns the private name. */
export function spellOut(use: MacroUse, field: Accessor, key: t.Expression): t.PrivateName {
  const { node } = field;
  const storage = uniquePrivateName(use, field, 'storage');
  const stored = access(expression`this`, storage);
  field.replaceWithMultiple(classMembers`
    #${storage.id} = ${node.value ?? undefined};
    get [${node.computed ? (node.key as t.Expression) : key}]() { return ${stored}; }
    set [${key}](value) { ${stored} = value; }`);
  return storage;
}

/**
 * `@theirs accessor x` becomes `@theirs @_expose accessor x; #storage = _latest`, since the innermost decorator
 * gets the storage's own `get` and `set`. Returns the private name that holds them.
 */
export function exposeStorage(use: MacroUse, field: Accessor): t.PrivateName {
  const { prelude } = use;
  const { latest, expose } = prelude.shared(exposeStorage, () => {
    const names = { latest: prelude.uniqueName('latest'), expose: prelude.uniqueName('expose') };
    prelude.hoist(
      ...statements`
        var ${names.latest} = null;
        function ${names.expose}(storage) { return { init(value) { ${names.latest} = storage; return value; } }; }`,
    );
    return names;
  });
  const storage = uniquePrivateName(use, field, 'storage');
  field.node.decorators!.push(decorator(expose));
  field.insertAfter(classMembers`#${storage.id} = ${latest};`);
  return storage;
}
