// Which members a use of `@intercept` stands for.
import * as t from '@babel/types';
import { mapAll } from '../../../model/problem.js';
import { isSkipped, type MemberHead } from '../../../model/service.js';
import {
  type DeclaredMember,
  hasForeignSymbol,
  readDeclaredClass,
  typeTagsOf,
  withSignatures,
} from '../../../read/index.js';
import { staticKey, unwrap } from '../../literals.js';
import type { MacroUse } from '../../use.js';
import { describeAccess, describeSignatures } from '../signatures.js';
import type { MemberEntry } from '../table.js';

/** A member of a class's body that can be intercepted in place. */
export type MemberNode = t.ClassMethod | t.ClassProperty | t.ClassAccessorProperty;

type Described = Omit<MemberEntry, 'key' | 'length'>;

export interface InterceptedMembers {
  readonly own: readonly (Described & { readonly node: MemberNode })[];
  readonly inherited: readonly (Described & { readonly head: MemberHead })[];
}

export function isMemberNode(node: t.Node): node is MemberNode {
  if (t.isClassAccessorProperty(node)) return !t.isPrivateName(node.key);
  return (t.isClassMethod(node) && node.kind !== 'constructor') || t.isClassProperty(node);
}

/**
 * Each `this.field = …` by which the class gives an instance its function. Outside the constructor, that is only a
 * function that is written or made there: one that a method is handed may be compared with the field later.
 */
export function assignmentsTo(cls: t.Class, field: t.ClassProperty): t.AssignmentExpression[] {
  const name = staticKey(field);
  if (name === undefined || field.static) return [];
  return cls.body.body
    .filter((member) => (t.isMethod(member) || t.isProperty(member)) && !Reflect.get(member, 'static'))
    .flatMap((member) =>
      assignmentsIn(member).filter(({ left, right }) => {
        const place = unwrap(left);
        if (!t.isMemberExpression(place) || !t.isThisExpression(unwrap(place.object))) return false;
        const isMade = t.isFunction(unwrap(right)) || t.isCallExpression(unwrap(right));
        const isField = staticKey({ key: place.property, computed: place.computed }) === name;
        return isField && (isMade || t.isClassMethod(member, { kind: 'constructor' }));
      }),
    );
}

/** Those inside `node` where `this` means what it does there. */
function assignmentsIn(node: t.Node): t.AssignmentExpression[] {
  return (t.VISITOR_KEYS[node.type] ?? [])
    .flatMap((key): unknown => Reflect.get(node, key))
    .filter((child) => t.isNode(child))
    .filter((child) => t.isArrowFunctionExpression(child) || !(t.isFunction(child) || t.isClass(child)))
    .flatMap((child) => [...(t.isAssignmentExpression(child) ? [child] : []), ...assignmentsIn(child)]);
}

export function isGivenValue(cls: t.Class, field: t.ClassProperty): boolean {
  return !!field.value || assignmentsTo(cls, field).length > 0;
}

/** What `@intercept` on the class looks at. What another macro has added has no place in the source. */
function publicMembersOf(cls: t.Class): MemberNode[] {
  return cls.body.body
    .filter(isMemberNode)
    .filter(
      (node) => !node.static && (node.accessibility ?? 'public') === 'public' && typeof node.end === 'number',
    )
    .filter((node) => t.isClassMethod(node, { kind: 'method' }) || t.isClassProperty(node));
}

/** A field that holds no function has nothing to intercept. */
function describe(node: MemberNode, member: DeclaredMember): Omit<Described, 'tags'>[] {
  if (t.isClassAccessorProperty(node))
    return (['get', 'set'] as const).map((kind) => ({ kind, ...describeAccess(kind, member.type()) }));
  if (t.isClassMethod(node) && (node.kind === 'get' || node.kind === 'set'))
    return [{ kind: node.kind, ...describeAccess(node.kind, member.type()) }];
  const signatures = member.signatures();
  return signatures.length > 0 ? [{ kind: 'function', ...describeSignatures(signatures) }] : [];
}

export function readInterceptedMembers(use: MacroUse, decorated: t.Class | MemberNode): InterceptedMembers {
  const { start, end } = use.reference.node;
  const isClass = t.isClass(decorated);
  const nodes = isClass ? publicMembersOf(decorated) : [decorated];
  // The answer may be remembered across edits of a body, so it holds no node, and does not depend on any assignment.
  const { byNode, inherited } = use.readTypes((call) => {
    const declared = readDeclaredClass(call.typeAt(start!, end!));
    // The checker's text has no byte order mark.
    const byEnd = new Map(
      declared.members.map((one) => [
        one.location.end + use.file.text.length - one.location.text.length,
        one,
      ]),
    );
    const typeTags = typeTagsOf(declared.type);
    return {
      byNode: mapAll(nodes, (node) => {
        const member = byEnd.get(node.end!)!;
        const attributes = member.attributes();
        if (isClass && isSkipped({ attributes })) return [];
        const tags = new Map([...member.typeTags(), ...attributes.tags]);
        return describe(node, member).map((one) => ({ ...one, tags }));
      }),
      inherited: mapAll(isClass ? declared.inherited() : [], (member) => {
        const { head } = member;
        if (isSkipped(head) || hasForeignSymbol(head)) return [];
        const signatures = describeSignatures(withSignatures(member).signatures);
        const tags = new Map([...typeTags(member.type), ...head.attributes.tags]);
        return { ...signatures, kind: 'function' as const, head, tags };
      }).flat(),
    };
  });
  const own = nodes.flatMap((node, at) =>
    isClass && t.isClassProperty(node) && !isGivenValue(decorated, node)
      ? []
      : byNode[at]!.map((one) => ({ ...one, node })),
  );
  return { own, inherited };
}
