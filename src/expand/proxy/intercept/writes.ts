// Where a class's own code may give its instance a function.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { staticKey, unwrap } from '../../literals.js';
import { isWritten } from '../inline.js';

export interface Write {
  /** A property of `this` that is assigned, or `Object.assign(this, …)`. */
  readonly node: t.MemberExpression | t.CallExpression;
  /** With the value that it is given. */
  readonly whole: t.Node;
  /** Absent where it is known only at run time. */
  readonly name: string | undefined;
}

/** The expression with its parentheses, `as` and the like. */
function outermost(path: NodePath): NodePath {
  return unwrap(path.parent) === path.parent ? path : outermost(path.parentPath!);
}

/** Whether it is made from the function that it replaces, as `this.save.bind(this)` is, which is intercepted already. */
function wrapsOldValue(value: NodePath, place: t.Node): boolean {
  let isFound = false;
  if (value.isCallExpression() || value.isAssignmentExpression())
    value.traverse({
      Function: (path) => path.skip(),
      MemberExpression: ({ node }) => void (isFound ||= t.isNodesEquivalent(node, place)),
    });
  return isFound;
}

/**
 * Outside the constructor, only a function that is written or made there counts: one that a method is handed may be
 * compared with the field later.
 */
function givesFunction(place: NodePath, isInConstructor: boolean): boolean {
  const assignment = outermost(place).parentPath!;
  if (!assignment.isAssignmentExpression()) return isInConstructor;
  const value = unwrap(assignment.node.right);
  if (t.isLiteral(value) || t.isObjectExpression(value) || t.isArrayExpression(value)) return false;
  const isMade = t.isFunction(value) || t.isCallExpression(value);
  return (isInConstructor || isMade) && !wrapsOldValue(assignment.get('right'), place.node);
}

export function writesIn(cls: NodePath<t.Class>): Write[] {
  const writes: Write[] = [];
  cls.traverse({
    ThisExpression(self) {
      const member = self.findParent(
        (path) => path.parentPath?.isClassBody() || (path.isFunction() && !path.isArrowFunctionExpression()),
      );
      if (member?.parent !== cls.node.body || member.isStaticBlock() || Reflect.get(member.node, 'static'))
        return;
      const { key, parentPath: use } = outermost(self);
      if (key === 0 && use?.isCallExpression()) {
        const isAssign = use.get('callee').matchesPattern('Object.assign') && !use.scope.getBinding('Object');
        if (isAssign) writes.push({ node: use.node, whole: use.node, name: undefined });
      } else if (key === 'object' && use?.isMemberExpression() && isWritten(use)) {
        const { node } = use;
        if (
          !t.isPrivateName(node.property) &&
          givesFunction(use, member.isClassMethod({ kind: 'constructor' }))
        )
          writes.push({
            node,
            whole: outermost(use).parent,
            name: staticKey({ key: node.property, computed: node.computed }),
          });
      }
    },
  });
  return writes;
}
