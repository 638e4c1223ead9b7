import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import type { MacroUse } from '../use.js';
import { ClosureFlow, type Surroundings } from './closure-flow.js';
import { idOf, isArrow, isField, isThisAssignment, type MemberId, selfBinding } from './members.js';
import { Routine } from './routine.js';
import type { SharedMarks } from './shared-marks.js';

function refuse(use: MacroUse, field: MemberId | undefined, closure: t.Node, isWrapper?: boolean): never {
  const where = field ? `is stored in \`${field.replace(/^\./, '')}\`` : 'may be stored in the object';
  const [subject, rewrite] = isWrapper
    ? [
        'This call is given a closure over `this`, which its result may wrap. That result',
        'Give the class a [CLONE] method in place of @clone_dyn',
      ]
    : [
        'This closure over `this`',
        'Make it an arrow-function field, or a method with `this.m = this.m.bind(this)`, and use that here',
      ];
  use.fail(
    `${subject} ${where}, so a copy would act on its original.`,
    field ? `${rewrite}; or mark the field /** @shared */.` : `${rewrite}.`,
    closure,
  );
}

/** The members that hold a closure of which each copy gets its own. */
function reboundMembers(members: readonly NodePath[]): Set<MemberId | undefined> {
  const ids = new Set<MemberId | undefined>();
  for (const { node: member } of members) {
    if (isField(member) && member.value && (isArrow(member.value) || selfBinding(member.value)))
      ids.add(idOf(member));
    t.traverseFast(member, (node) => {
      if (isThisAssignment(node) && selfBinding(node.right)) ids.add(idOf(node.left));
    });
  }
  ids.delete(undefined);
  return ids;
}

/**
 * Refuses closures over `this` that are left in the object as it is built, and that a copy could not rebind.
 * Returns the class's own methods that run then.
 */
export function refuseStoredClosures(
  use: MacroUse,
  members: readonly NodePath[],
  shared: SharedMarks,
): NodePath<t.Method>[] {
  const methods = new Map<MemberId | undefined, NodePath>();
  for (const member of members) {
    const { node } = member;
    if (t.isMethod(node) && !t.isObjectMethod(node) && (node.kind === 'method' || node.kind === 'get'))
      methods.set(idOf(node), member);
  }
  methods.delete(undefined);
  /** The closure that each method returns, if any. */
  const reached = new Map<NodePath, t.Node | undefined>();
  const surroundings: Surroundings = {
    shared,
    rebound: reboundMembers(members),
    onStore(field, { closure, isWrapper }) {
      if (!shared.has(field)) refuse(use, field, closure, isWrapper);
    },
    enter(id, isCalled) {
      const method = methods.get(id);
      if (!method || isCalled !== method.isMethod({ kind: 'method' })) return undefined;
      // Entered first, because it may call itself.
      if (!reached.has(method)) reached.set(method, undefined).set(method, follow(method));
      return reached.get(method);
    },
  };
  const follow = (root: NodePath): t.Node | undefined =>
    new ClosureFlow(new Routine(root), surroundings).run();

  const fields = members.filter(({ node }) => isField(node) && !shared.has(node) && !isArrow(node.value));
  const constructors = members.filter((member) => member.isClassMethod({ kind: 'constructor' }));
  for (const root of [...fields, ...constructors]) follow(root);
  return [...reached.keys()] as NodePath<t.Method>[];
}
