// A function cannot be copied, so a copy shares it with the original. That is wrong if the function uses an object
// which was copied. Only `clone` can tell, so each function that an object may keep is labelled with what it uses.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import type { Prelude } from '../../emit/prelude.js';
import { expression, identifier, toNode } from '../../emit/syntax.js';
import { staticKey, unwrap } from '../literals.js';
import { keepingName } from './blank.js';
import { callsAtOnce, isCall, isMember, outermost, passesValueUp } from './expressions.js';
import { idOf, isArrow, isField } from './members.js';
import { Routine } from './routine.js';

/** Whether the node is `this`, or hangs from it as `this.bus.on` does. */
function isRootedAtThis(node: t.Node, routine: Routine): boolean {
  const bare = unwrap(node);
  if (isMember(bare)) return isRootedAtThis(bare.object, routine);
  return isCall(bare) ? isRootedAtThis(bare.callee, routine) : routine.selves.has(bare);
}

/** Whether the value goes into the object, to one of its methods, or into a variable from where it may. */
function mayBeKept(value: NodePath, routine: Routine): boolean {
  const { parent, key, listKey } = value;
  if (isField(parent) || t.isVariableDeclarator(parent)) return key === 'value' || key === 'init';
  if (t.isAssignmentExpression(parent))
    return key === 'right' && (t.isIdentifier(parent.left) || isRootedAtThis(parent.left, routine));
  if (!isCall(parent) || listKey !== 'arguments')
    return passesValueUp(value) && mayBeKept(value.parentPath!, routine);
  if (callsAtOnce(parent.callee)) return false;
  return isRootedAtThis(parent.callee, routine) || mayBeKept(value.parentPath!, routine);
}

/** What the function that an expression gives may use, as expressions that are valid beside it. */
function capturesOf(value: NodePath<t.Expression>, routine: Routine): t.Expression[] {
  const { node } = value;
  if (t.isFunction(node)) return routine.namesUsedBy(value).map(reference);
  if (!t.isCallExpression(node)) return [];
  const isBind = isMember(node.callee) && idOf(node.callee) === '.bind';
  const given = node.arguments.map(unwrap);
  // `makeSaver(this)` may return a closure. What is in a variable is more often data.
  const mayBeClosure = isBind || !t.isVariableDeclarator(outermost(value).parent);
  const isGivenThis = given.some((argument) => t.isThisExpression(argument));
  if (isGivenThis) return mayBeClosure ? [reference('this')] : [];
  const isOwnField = (one: t.Node): one is t.MemberExpression =>
    t.isMemberExpression(one) && !one.computed && t.isThisExpression(one.object);
  return isBind ? given.filter(isOwnField).map((field) => t.cloneNode(field)) : [];
}

function reference(name: string): t.Expression {
  return name === 'this' ? expression`this` : identifier(name);
}

/** The name that a function takes from its place. */
function inferredName(value: NodePath): string | undefined {
  const { parent } = outermost(value);
  if (t.isObjectProperty(parent) || isField(parent)) return staticKey(parent);
  const target = t.isVariableDeclarator(parent) ? parent.id : t.isAssignmentExpression(parent) && parent.left;
  return target && t.isIdentifier(target) ? target.name : undefined;
}

/**
 *     start(list) { this.stop = () => this.remove(list); }
 *
 * becomes
 *
 *     start(list) { this.stop = _withCaptures(() => this.remove(list), () => [this, list]); }
 */
export function labelClosures(member: NodePath, prelude: Prelude): void {
  const routine = new Routine(member);
  // Each copy gets an arrow-function field of its own.
  const rebound = isField(member.node) && isArrow(member.node.value) && unwrap(member.node.value!);
  const labels: [NodePath<t.Expression>, t.Expression[]][] = [];
  member.traverse({
    Class: (path) => path.skip(),
    Decorator: (path) => path.skip(),
    Expression(value) {
      // Generated code has no position.
      if (value.node === rebound || !value.node.loc) return;
      const captures = capturesOf(value, routine);
      if (captures.length > 0 && mayBeKept(value, routine)) labels.unshift([value, captures]);
    },
  });
  for (const [value, captures] of labels) {
    const closure = keepingName(value.node, inferredName(value));
    value.replaceWith(expression`${prelude.helper('withCaptures')}(${closure}, () => ${toNode(captures)})`);
  }
}
