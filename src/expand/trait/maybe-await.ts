import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { expression, identifier } from '../../emit/syntax.js';
import type { Macro } from '../use.js';

/** The function, field, block or file that an `await` at `path` belongs to, and the part of it that holds `path`. */
export function awaitOwner(path: NodePath): { owner: NodePath; part: NodePath } {
  const part = path.find(({ parentPath: owner, key, listKey }) => {
    // These run where the class or object is defined.
    if (key === 'key' || listKey === 'decorators') return false;
    const isField = owner!.isProperty() && !owner.isObjectProperty();
    return (
      isField ||
      owner!.isFunction() ||
      owner!.isStaticBlock() ||
      owner!.isTSModuleBlock() ||
      owner!.isProgram()
    );
  })!;
  return { owner: part.parentPath!, part };
}

/**
 *     maybe_await(cache.getTrySync(key))
 *
 * becomes
 *
 *     (_value = cache.getTrySync(key)) != null && typeof _value.then === 'function' ? await _value : _value
 */
export const maybe_await: Macro<{ argument: t.Expression; owner: NodePath }> = {
  read(use) {
    const [argument] = use.expectCall({
      example: 'maybe_await(value)',
      typeArguments: [0, 1],
      arguments: [1, 1],
    });
    const { owner, part } = awaitOwner(use.call!);
    const mayAwait = owner.isProgram()
      ? owner.node.sourceType === 'module' && !use.file.isCommonJs
      : owner.isFunction() && owner.node.async && part.key === 'body';
    if (!mayAwait) {
      use.fail(
        'This may await, and `await` is not allowed here.',
        'Use it in the body of an async function, or at the top level of an ES module.',
      );
    }
    return { argument: argument!, owner };
  },

  emit({ argument, owner }, use) {
    // One variable serves a whole function, since each use reads it before the next can write.
    const { value, owners } = use.prelude.shared(maybe_await, () => ({
      value: use.prelude.uniqueName('value'),
      owners: new Set<t.Node>(),
    }));
    const expansion = expression`
      (${value} = ${argument}) != null && typeof ${value}.then === 'function' ? await ${value} : ${value}`;
    // `@sync` points at the awaits that it finds.
    const { start, end, loc } = use.node;
    Object.assign((expansion as t.ConditionalExpression).consequent, { start, end, loc });
    use.replace(expansion);
    if (!owners.has(owner.node)) owner.scope.push({ id: identifier(value.name) });
    owners.add(owner.node);
  },
};
