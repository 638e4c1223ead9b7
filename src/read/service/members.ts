import type { Node } from 'typescript/ast';
import type { Signature as CheckerSignature, Symbol } from 'typescript/sync';
import { NO_ATTRIBUTES } from '../../model/attributes.js';
import { mapAll, Problem, throwAny } from '../../model/problem.js';
import { isSkipped, type Member, type MemberHead, type Service } from '../../model/service.js';
import type { TagPlace } from '../../model/tags.js';
import { isInstalled } from '../../files/paths.js';
import { ast, ts } from '../../typescript/client.js';
import { isPublic, locationOf, nameNodeOf } from '../../typescript/nodes.js';
import { typeOfSymbol } from '../answers.js';
import { propertyAttributes } from '../attributes.js';
import { documentedNodeOf, readDeclarations, typeAttributes } from '../comments.js';
import {
  type CheckedType,
  declarationsOf,
  originalOf,
  type ReadContext,
  signatureDeclaration,
} from '../context.js';
import { hasSignatures, indexSignaturesOf } from '../evident.js';
import { isBrand, isSymbolKeyed, readKey } from '../keys.js';
import { orderedProperties } from '../order.js';
import { prefetchMembers, prefetchSignatures } from '../prefetch.js';
import { requireKnown, requireResolvedBases } from '../resolved.js';
import { kindOf } from '../summary.js';
import { readSignature } from './signatures.js';

/** A member while it is being read. A macro keeps its head, and what it asks about its types. */
export interface CheckedMember {
  readonly head: MemberHead;
  readonly type: CheckedType;
  readonly overloads: readonly CheckerSignature[];
}

/** Whether a function's property is there for the compiler alone, as a brand or Node's `__promisify__` is. */
function isPhantom(context: ReadContext, property: Symbol): boolean {
  return isSymbolKeyed(property) ? isBrand(context, property) : property.name.startsWith('__');
}

function readMember(
  owner: CheckedType,
  property: Symbol,
  declarations: readonly Node[],
  place: TagPlace,
): CheckedMember {
  const { context } = owner;
  const { name, key } = readKey(context, property);
  const attributes = propertyAttributes(owner, property, place);
  const [declaration] = declarations;
  const location = declaration && locationOf(nameNodeOf(declaration) ?? declaration);
  const type = typeOfSymbol(context, property);
  const present = type.isUnionType() ? type.getNonNullableType() : type;
  const overloads =
    present.isObjectType() || present.isIntersectionType() || present.isUnionType()
      ? present.getCallSignatures()
      : [];
  const isMethod = declarations.some(
    (node) => ast.isMethodSignatureDeclaration(node) || ast.isMethodDeclaration(node),
  );
  const form = overloads.length === 0 ? 'property' : isMethod ? 'method' : 'function';
  const head: MemberHead = {
    name,
    key,
    form,
    isMoreThanFunction:
      form === 'function' &&
      (present.getConstructSignatures().length > 0 ||
        !present.getProperties().every((one) => isPhantom(context, one))),
    optional: (property.flags & ts.SymbolFlags.Optional) !== 0,
    nullable: present !== type,
    readonly: form !== 'method' && context.checker.isReadonlySymbol(property),
    attributes,
    location,
  };
  return {
    head,
    // Copies of this set `slot`, and V8 makes a new hidden class for each copy that adds a key.
    type: { context, type, subject: `\`${name}\``, location, member: { owner, property }, slot: undefined },
    overloads,
  };
}

/** Gives each public member to `describe`, in order. A member's fault does not keep the next from being read. */
export function readMembers<M>(
  owner: CheckedType,
  place: 'member' | 'dyloMember',
  describe: (member: CheckedMember) => M | readonly M[],
): M[] {
  const { context, type } = owner;
  return mapAll(orderedProperties(context, type), (property) => {
    const declarations = declarationsOf(context, originalOf(context, property));
    const isVisible =
      !(property.flags & ts.SymbolFlags.Prototype) &&
      declarations.every(isPublic) &&
      !isBrand(context, property);
    return isVisible ? describe(readMember(owner, property, declarations, place)) : [];
  }).flat() as M[];
}

export const CALL_HEAD: MemberHead = {
  name: '()',
  key: { kind: 'string', name: '()' },
  form: 'method',
  isMoreThanFunction: false,
  optional: false,
  nullable: false,
  readonly: false,
  attributes: NO_ATTRIBUTES,
  location: undefined,
};

/** Calling the type itself, as a method named `()`, if it can be called. */
export function callMemberOf(owner: CheckedType): CheckedMember | undefined {
  const { context, type, location } = owner;
  const overloads = hasSignatures(context, type) ? type.getCallSignatures() : [];
  if (overloads.length === 0) return undefined;
  const declarations = overloads.flatMap((signature) => signatureDeclaration(context, signature) ?? []);
  const { attributes, errors } = readDeclarations('member', declarations.map(documentedNodeOf));
  throwAny(errors);
  return { head: { ...CALL_HEAD, attributes, location }, type: { ...owner, member: undefined }, overloads };
}

export function isConstructor({ context, type }: CheckedType): boolean {
  return hasSignatures(context, type) && type.getConstructSignatures().length > 0;
}

function hiddenMemberNames({ context, type }: CheckedType): string[] {
  return orderedProperties(context, type)
    .filter((property) => !isSymbolKeyed(property) && !/^(__)?#/.test(property.escapedName))
    .filter((property) => !declarationsOf(context, property).every(isPublic))
    .map(({ name }) => name);
}

/** Whether its key is a symbol that an installed package keeps to itself, so that no program can name it. */
export function hasForeignSymbol({ key, location }: MemberHead): boolean {
  return key.kind === 'unreachableSymbol' && location !== undefined && isInstalled(location.file);
}

/** The number of parameters in a member's longest overload. It reads none of their types. */
export function parameterCount({ overloads }: CheckedMember): number {
  return Math.max(0, ...overloads.map((one) => one.getParameters().length - Number(one.hasRestParameter)));
}

/** The member with its signatures. `isForJson` says that JSON will carry its calls. */
export function withSignatures(
  { head, type, overloads }: CheckedMember,
  isForJson = false,
): Member<CheckedType> {
  if (type.member) prefetchSignatures(type.context, [type.member.owner.type]);
  const signatures = isSkipped(head) ? [] : overloads.map((one) => readSignature(type, one, isForJson));
  return { ...head, signatures };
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

/**
 * Reads a type's members, and of their types only what `describe` asks for: those can lead on without end.
 * `describe` gives what the macro keeps of one member, which may be nothing, or several entries.
 * With `allowsUnresolved`, it is also given a member whose type does not resolve.
 */
export function readService<M extends MemberHead>(
  checked: CheckedType,
  describe: (member: CheckedMember) => M | readonly M[],
  { allowsUnresolved = false } = {},
): Service<M> {
  const { context, type, subject } = checked;
  if (type.isObjectType() || type.isIntersectionType()) prefetchMembers(context, [type]);
  requireObject(checked);
  requireResolvedBases(checked);
  const name = (type.getAliasSymbol() ?? type.getSymbol())?.name;
  return {
    name: name?.startsWith('__') ? undefined : name,
    subject,
    attributes: typeAttributes(checked),
    members: readMembers(checked, 'member', (member) => {
      if (!isSkipped(member.head) && !allowsUnresolved) requireKnown(member.type);
      return describe(member);
    }),
    hiddenNames: hiddenMemberNames(checked),
    isCallable: hasSignatures(context, type),
    hasIndexSignature: indexSignaturesOf(context, type).length > 0,
  };
}
