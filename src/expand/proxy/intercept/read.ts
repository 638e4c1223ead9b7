// Which members a use of `@intercept` stands for.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { mapAll } from '../../../model/problem.js';
import { isSkipped, type MemberHead } from '../../../model/service.js';
import {
  type CheckedMember,
  type DeclaredClass,
  isUndescribed,
  readDeclaredClass,
  readService,
  typeTagsOf,
  unknownType,
  withSignatures,
} from '../../../read/index.js';
import { staticKey } from '../../literals.js';
import type { MacroUse } from '../../use.js';
import { describeAccess, describeSignatures } from '../signatures.js';
import type { MemberEntry } from '../table.js';
import { isPublicMember, type LeftOut, readLeftOut } from './left-out.js';
import { type Write, writesIn } from './writes.js';

/** A member of a class's body that can be intercepted in place. */
type MemberNode = t.ClassMethod | t.ClassProperty | t.ClassAccessorProperty;

type Described = Omit<MemberEntry, 'key'>;

/** What the type of a class has besides the members of its body. */
interface Rest {
  /** The functions that are inherited, or that the class only declares. */
  readonly others: readonly (Described & { readonly head: MemberHead })[];
  /** The members with tags of the user's own that a decorator on the class does not reach. */
  readonly leftOut?: readonly LeftOut[];
  /** Describes any function that the type does not, unless it has one of these names. */
  readonly undeclared?: Described & { readonly leftAlone: readonly string[] };
}

export interface Interception extends Rest {
  readonly path: NodePath<t.Class>;
  /** The member that the decorator stands on, unless it stands on the class. */
  readonly aim: MemberNode | undefined;
  readonly own: readonly (Described & { readonly node: MemberNode })[];
  /** Whether a function under this name, or under one that is computed, may be one to intercept. */
  readonly mayHold: (name: string | undefined) => boolean;
  /** The fields and the writes that may give an instance such a function. */
  readonly fields: readonly t.ClassProperty[];
  readonly writes: readonly Write[];
}

export function isMemberNode(node: t.Node): node is MemberNode {
  if (t.isClassAccessorProperty(node)) return !t.isPrivateName(node.key);
  return (t.isClassMethod(node) && node.kind !== 'constructor') || t.isClassProperty(node);
}

/** The public members that have code. What another macro has added has no place in the source. */
function publicMembersOf(cls: t.Class): MemberNode[] {
  return cls.body.body
    .filter(isMemberNode)
    .filter((node) => isPublicMember(node) && typeof node.end === 'number')
    .filter((node) => (t.isClassProperty(node) ? node.value : t.isClassMethod(node, { kind: 'method' })));
}

/** A field that holds no function has nothing to intercept. */
function describe(use: MacroUse, cls: DeclaredClass, node: MemberNode, isAimed: boolean): Described[] {
  const member = cls.memberBefore(use.file.text.length - node.end!);
  if (!isAimed && isSkipped(member)) return [];
  const tags = new Map([...typeTagsOf(cls.type, member.type), ...member.attributes.tags]);
  const access = (kind: 'get' | 'set'): Described => ({ kind, tags, ...describeAccess(kind, member.type) });
  if (t.isClassAccessorProperty(node)) return [access('get'), access('set')];
  if (t.isClassMethod(node) && (node.kind === 'get' || node.kind === 'set')) return [access(node.kind)];
  const signatures = member.signatures();
  return signatures.length > 0 ? [{ kind: 'method', tags, ...describeSignatures(signatures) }] : [];
}

/** `ownNames` are those of the members of its body that are intercepted. */
function readRest(
  use: MacroUse,
  cls: DeclaredClass,
  node: t.Class,
  ownNames: ReadonlySet<string | undefined>,
): Rest {
  const leftAlone: string[] = [];
  const membersOfType: CheckedMember[] = [];
  const { members: others, hiddenNames } = readService(
    cls.type,
    (member) => {
      membersOfType.push(member);
      const { head } = member;
      if (cls.isOtherFunction(member)) {
        const tags = new Map([...typeTagsOf(cls.type, member.type), ...head.attributes.tags]);
        return { ...head, described: { ...describeSignatures(withSignatures(member).signatures), tags } };
      }
      if (head.key.kind === 'string' && !ownNames.has(head.name) && !isUndescribed(member))
        leftAlone.push(head.name);
      return [];
    },
    { allowsUnresolved: true },
  );
  const anything = unknownType(cls.type);
  return {
    others: others.map(({ described, ...head }) => ({ ...described, kind: 'method', head })),
    leftOut: readLeftOut(use, cls, node, membersOfType),
    undeclared: {
      ...describeAccess('get', anything),
      kind: 'method',
      tags: typeTagsOf(cls.type, anything),
      leftAlone: [...leftAlone, ...hiddenNames],
    },
  };
}

export function readInterception(
  use: MacroUse,
  path: NodePath<t.Class>,
  aim: MemberNode | undefined,
): Interception {
  const { start, end } = use.reference.node;
  const nodes = aim ? [aim] : publicMembersOf(path.node);
  // The answer may be remembered across edits of a body, so it holds no node, and does not depend on any assignment.
  const { byNode, ...rest } = use.readTypes((call) => {
    const cls = readDeclaredClass(call.typeAt(start!, end!));
    const described = mapAll(nodes, (node) => describe(use, cls, node, !!aim));
    if (aim) return { byNode: described, others: [] };
    const reached = nodes.filter((_, at) => described[at]!.length > 0);
    return { byNode: described, ...readRest(use, cls, path.node, new Set(reached.map(staticKey))) };
  }) as Rest & { byNode: Described[][] };
  const leftAlone = new Set<string | undefined>(rest.undeclared?.leftAlone);
  const mayHold = (name: string | undefined): boolean =>
    aim
      ? t.isClassProperty(aim) && !aim.static && (name === undefined || name === staticKey(aim))
      : !leftAlone.has(name);
  const writes = writesIn(path).filter(({ name }) => mayHold(name));
  const fields = nodes
    .filter((node) => t.isClassProperty(node))
    .filter((node) => aim || mayHold(staticKey(node)));
  const isNeverSet = t.isClassProperty(aim) && !aim.value && writes.length === 0;
  const own = isNeverSet ? [] : nodes.flatMap((node, at) => byNode[at]!.map((one) => ({ ...one, node })));
  return { ...rest, path, aim, own, mayHold, fields, writes };
}
