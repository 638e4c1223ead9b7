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

/** The constructor's own `this.field = …`, but not those of the functions inside it. */
export function assignmentsTo(cls: t.Class, field: t.ClassProperty): t.AssignmentExpression[] {
  const name = staticKey(field);
  const found: t.AssignmentExpression[] = [];
  function visit(node: t.Node): void {
    if (t.isFunction(node) || t.isClass(node)) return;
    const left = t.isAssignmentExpression(node) ? unwrap(node.left) : undefined;
    const isOwn = t.isMemberExpression(left) && t.isThisExpression(unwrap(left.object));
    if (isOwn && staticKey({ key: left.property, computed: left.computed }) === name)
      found.push(node as t.AssignmentExpression);
    for (const key of t.VISITOR_KEYS[node.type] ?? [])
      for (const child of [Reflect.get(node, key)].flat()) if (t.isNode(child)) visit(child);
  }
  const constructor = cls.body.body.find((node) => t.isClassMethod(node, { kind: 'constructor' }));
  if (constructor && name !== undefined && !field.static) visit((constructor as t.ClassMethod).body);
  return found;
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
  // The answer may be remembered across edits of a body, so it holds no node, and does not depend on the constructor's.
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
