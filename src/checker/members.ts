import type { Node } from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import type { Member } from '../model/member.js';
import { Problem } from '../model/problem.js';
import { type CheckedType, declarationsOf, locationOf, nameNodeOf, originalOf } from './checked.js';
import { readMemberDoc } from './docs.js';
import { isBrand, readKey } from './keys.js';
import { orderedProperties } from './order.js';
import { prefetchMembers, typeOfSymbol } from './prefetch.js';
import { requireKnown, requireResolvedBases } from './resolved.js';
import { readSignature } from './signatures.js';
import { kindOf } from './summary.js';
import { ast, ts } from './typescript.js';

export interface Interface {
  /** The declared name, if the type has one. */
  readonly name: string | undefined;
  /** Public members in declaration order, base types first. */
  readonly members: readonly Member<CheckedType>[];
  readonly isCallable: boolean;
  readonly hasIndexSignature: boolean;
}

export function isPublic(declaration: Node): boolean {
  const name = nameNodeOf(declaration);
  const { modifierFlags = 0 } = declaration as { modifierFlags?: number };
  return (
    !(modifierFlags & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
    !(name && ast.isPrivateIdentifier(name))
  );
}

function readMember(
  owner: CheckedType,
  property: Symbol,
  declarations: readonly Node[],
): Member<CheckedType> {
  const { site } = owner;
  const { name, key } = readKey(site, property);
  const doc = readMemberDoc(site, property.escapedName, declarations);
  const [declaration] = declarations;
  const location = declaration && locationOf(nameNodeOf(declaration) ?? declaration);
  const type = { site, type: typeOfSymbol(site, property), subject: `\`${name}\``, location };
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
    readonly: form !== 'method' && site.checker.isReadonlySymbol(property),
    doc,
    location,
    type,
    signatures: isSkipped ? [] : signatures.map((signature) => readSignature(type, signature)),
  };
}

function requireObject({ site, type, subject, location }: CheckedType): void {
  const kind = kindOf(site, type);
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
  const { site, type } = checked;
  if (type.isObjectType() || type.isIntersectionType()) prefetchMembers(site, type);
  requireObject(checked);
  requireResolvedBases(checked);
  const members = orderedProperties(type).flatMap((property) => {
    // A module's member may be a re-export, whose tags stand at the original.
    const declarations = declarationsOf(site, originalOf(site, property));
    const isVisible =
      !(property.flags & ts.SymbolFlags.Prototype) &&
      declarations.every(isPublic) &&
      !isBrand(site, property);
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
