import type { Node } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import { Problem } from '../../model/problem.js';
import type { Member } from '../../model/service.js';
import { ast, ts } from '../../typescript/client.js';
import { isPublic, locationOf, nameNodeOf } from '../../typescript/nodes.js';
import { readMemberDoc } from '../attributes.js';
import { type CheckedType, declarationsOf, originalOf } from '../context.js';
import { isBrand, readKey } from '../keys.js';
import { orderedProperties } from '../order.js';
import { requireKnown, requireResolvedBases } from '../resolved.js';
import { kindOf } from '../summary.js';
import { prefetchMembers, typeOfSymbol } from './prefetch.js';
import { readSignature } from './signatures.js';

export interface Interface {
  /** The declared name, if the type has one. */
  readonly name: string | undefined;
  /** Public members in declaration order, base types first. */
  readonly members: readonly Member<CheckedType>[];
  readonly isCallable: boolean;
  readonly hasIndexSignature: boolean;
}

function readMember(
  owner: CheckedType,
  property: Symbol,
  declarations: readonly Node[],
): Member<CheckedType> {
  const { context } = owner;
  const { name, key } = readKey(context, property);
  const doc = readMemberDoc(context, property.escapedName, declarations);
  const [declaration] = declarations;
  const location = declaration && locationOf(nameNodeOf(declaration) ?? declaration);
  const type = { context, type: typeOfSymbol(context, property), subject: `\`${name}\``, location };
  const isSkipped = doc.tags.has('skip');
  if (!isSkipped) requireKnown(type);
  const present = type.type.isUnionType() ? type.type.getNonNullableType() : type.type;
  const signatures =
    present.isObjectType() || present.isIntersectionType() || present.isUnionType()
      ? present.getCallSignatures()
      : [];
  const isMethod = declarations.some(
    (node) => ast.isMethodSignatureDeclaration(node) || ast.isMethodDeclaration(node),
  );
  const form = signatures.length === 0 ? 'property' : isMethod ? 'method' : 'function';
  return {
    name,
    key,
    form,
    isMoreThanFunction:
      form === 'function' && present.getProperties().length + present.getConstructSignatures().length > 0,
    optional: (property.flags & ts.SymbolFlags.Optional) !== 0,
    nullable: present !== type.type,
    readonly: form !== 'method' && context.checker.isReadonlySymbol(property),
    doc,
    location,
    type,
    signatures: isSkipped ? [] : signatures.map((signature) => readSignature(type, signature)),
  };
}

function requireObject({ context, type, subject, location }: CheckedType): void {
  const kind = kindOf(context, type);
  if (kind === 'union') {
    throw new Problem(
      `${subject} is a union, so it has no one list of members.`,
      'Name one of its members, or an interface that they all extend.',
      location,
    );
  }
  if (type.isIntrinsicType() || !['object', 'function', 'array', 'tuple', 'promise'].includes(kind)) {
    throw new Problem(
      `${subject} is not a type with members.`,
      'Name an interface, a class or an object type.',
      location,
    );
  }
}

/** Reads members and signatures, and goes no deeper: the types that they mention can lead on without end. */
export function readInterface(checked: CheckedType): Interface {
  const { context, type } = checked;
  if (type.isObjectType() || type.isIntersectionType()) prefetchMembers(context, type);
  requireObject(checked);
  requireResolvedBases(checked);
  const members = orderedProperties(type).flatMap((property) => {
    // A module's member may be a re-export, whose tags stand at the original.
    const declarations = declarationsOf(context, originalOf(context, property));
    const isVisible =
      !(property.flags & ts.SymbolFlags.Prototype) &&
      declarations.every(isPublic) &&
      !isBrand(context, property);
    return isVisible ? readMember(checked, property, declarations) : [];
  });
  const name = (type.getAliasSymbol() ?? type.getSymbol())?.name;
  return {
    name: name?.startsWith('__') ? undefined : name,
    members,
    isCallable: type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0,
    hasIndexSignature: type.getIndexInfos().length > 0,
  };
}
