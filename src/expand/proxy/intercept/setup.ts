// Where the code of `@intercept` goes in a class.
import type { NodePath } from '@babel/core';
import type * as t from '@babel/types';
import { classMembers, decorator, expression, identifier } from '../../../emit/syntax.js';
import { hasForeignDecorators, uniquePrivateName } from '../../decorators.js';
import type { MacroUse } from '../../use.js';

/** Code that runs as a class is defined. */
export interface Setup {
  readonly body: t.Statement[];
  /** Stands for the class there. */
  readonly self: t.Expression;
}

/**
 * It comes first in the class, so that a static field's instance is intercepted too. It is no static block, which
 * React Native's Babel preset cannot compile.
 */
function addStaticField(use: MacroUse, path: NodePath<t.Class>): Setup {
  const cls = path.node;
  const setUp = expression`() => {}` as t.ArrowFunctionExpression;
  const { id } = uniquePrivateName(use, path, 'intercept');
  cls.body.body.unshift(...classMembers`static #${id} = ${setUp}();`);
  // Under `experimentalDecorators`, tsc takes `this` away from a class whose constructor has decorated parameters.
  return {
    body: (setUp.body as t.BlockStatement).body,
    self: cls.id ? identifier(cls.id.name) : expression`this`,
  };
}

/**
 * Babel 7's TypeScript preset can lose a class that has both a standard decorator and static code.
 * As the last decorator, this runs before the class's others.
 */
function addDecorator(use: MacroUse, cls: t.Class): Setup {
  const self = use.prelude.uniqueName('class');
  const setUp = expression`(${self}) => {}` as t.ArrowFunctionExpression;
  cls.decorators!.push(decorator(setUp));
  return { body: (setUp.body as t.BlockStatement).body, self };
}

export function setupOf(use: MacroUse, path: NodePath<t.Class>): Setup {
  const cls = path.node;
  const setups = use.prelude.shared(setupOf, () => new Map<t.Class, Setup>());
  const isLegacy = use.file.babel.opts.parserOpts?.plugins?.flat().includes('decorators-legacy');
  if (!setups.has(cls))
    setups.set(
      cls,
      hasForeignDecorators(use, cls) && !isLegacy ? addDecorator(use, cls) : addStaticField(use, path),
    );
  return setups.get(cls)!;
}
