import { mapAll, Problem } from '../../model/problem.js';
import {
  allGroups,
  type Group,
  isSkipped,
  lengthOf,
  type MemberHead,
  type Nested,
  type Result,
  type Signature,
} from '../../model/service.js';
import {
  type CheckedMember,
  type CheckedType,
  hasForeignSymbol,
  hasRemoteGroups,
  instanceMemberNames,
  mayBeOwner,
  parameterCount,
  readGroups,
  readSelfResult,
  typeTagsOf,
  callMemberOf,
  isConstructor,
  type SelfResult,
  type ShapeReader,
  settledType,
  summarize,
  withSignatures,
} from '../../read/index.js';
import { describeAccess, describeSignatures, type Signatures } from './signatures.js';
import type { Tags } from './table.js';

/** One thing that can be intercepted, or a property that holds a group. A writable property makes two. */
export interface Operation extends MemberHead, Signatures {
  /** `call` is the call of the proxy itself. `foreign` has a symbol that its package keeps to itself. */
  readonly kind: 'method' | 'call' | 'get' | 'set' | 'group' | 'foreign';
  /** The `length` of its function. */
  readonly length: number;
  /** The tags of the interfaces and classes that it belongs to. */
  readonly typeTags: Tags;
  /** Where a method may give its target, which must then be exchanged for the proxy. */
  readonly selfResult?: SelfResult;
}

export interface ProxySettings {
  /** The interceptor class that the proxy extends. */
  readonly base?: CheckedType | undefined;
  /** Present with `{ codecs: true }`. */
  readonly shapes?: ShapeReader | undefined;
  readonly nested?: Nested;
}

type Untagged = Omit<Operation, 'typeTags'>;

const PLAIN_KINDS = ['string', 'number', 'bigint', 'boolean', 'null', 'void'];

/** Any object may turn out to be the target. A promise that is watched is no longer the target's own, so its type decides. */
function selfResultOf(
  owner: CheckedType,
  { head, type }: CheckedMember,
  signatures: readonly Signature<CheckedType>[],
): SelfResult {
  const results = signatures.map(({ result }) => result);
  const mayResolve = results.some(
    (result) => result.asyncness === 'promise' && mayBeOwner(owner, head.name, settledType(result)),
  );
  if (mayResolve && readSelfResult(owner, type) === 'resolved') return 'resolved';
  const isPlain = (result: Result<CheckedType>): boolean =>
    result.asyncness === 'promise' || PLAIN_KINDS.includes(summarize(result.type).kind);
  return results.every(isPlain) ? 'never' : 'returned';
}

function methodOf(member: CheckedMember, owner: CheckedType, shapes: ShapeReader | undefined): Untagged {
  const { head } = member;
  const { signatures } = withSignatures(member, !!shapes);
  return {
    ...head,
    ...describeSignatures(signatures, shapes),
    kind: 'method',
    length: isSkipped(head) ? parameterCount(member) : lengthOf(signatures),
    selfResult: selfResultOf(owner, member, signatures),
  };
}

function accessorsOf({ head, type }: CheckedMember, shapes: ShapeReader | undefined): Untagged[] {
  return (head.readonly ? (['get'] as const) : (['get', 'set'] as const)).map((kind, length) => ({
    ...head,
    ...(isSkipped(head) ? { signatures: [] } : describeAccess(kind, type, shapes)),
    form: 'property',
    kind,
    length,
  }));
}

const HANDLER_NAMES = ['call', 'callAsync', 'callStream'];

/** Says of each member whether the subclass of `base` adds it. A `@skip` one has no target there, so `base` may. */
function addedTo(base: CheckedType, subject: string): (member: MemberHead) => boolean {
  const taken = instanceMemberNames(base);
  if (!HANDLER_NAMES.some((name) => taken.has(name))) {
    throw new Problem(
      `${base.subject} is not an interceptor.`,
      'Give it a `call`, a `callAsync` or a `callStream` method.',
      base.location,
    );
  }
  return (member) => {
    const { name, location } = member;
    if (taken.has(name) && isSkipped(member)) return false;
    // Whichever of those the class lacks, the proxy would mistake the interface's method for it.
    if (!taken.has(name) && !HANDLER_NAMES.includes(name)) return true;
    throw new Problem(
      `${subject} and the interceptor ${base.subject} share the member name \`${name}\`, so one would hide the other.`,
      'Use the other form, which keeps them apart: `const P = dynamic_proxy<T>()`, then `new P(new Interceptor())`.',
      location,
    );
  };
}

function requireImplementable(
  { subject, isCallable, hasIndexSignature, holder }: Group,
  type: CheckedType,
): void {
  const isClass = holder ? isCallable : isConstructor(type);
  if (!isClass && !hasIndexSignature) return;
  throw new Problem(
    `${subject} ${isClass ? 'can be constructed' : 'has an index signature'}, which no proxy with fixed members can implement.`,
    holder ? 'Leave it out of the option `nested`.' : "Choose the members to proxy with Pick<T, 'a' | 'b'>.",
    holder?.location ?? type.location,
  );
}

/** Without `isWhole`, a type that can be called, or has an index signature, passes for its named members. */
export function readProxy(type: CheckedType, settings: ProxySettings = {}, isWhole = true): Group<Operation> {
  const { base, shapes, nested = hasRemoteGroups(type) || undefined } = settings;
  const isAdded = base ? addedTo(base, type.subject) : () => true;
  const root = readGroups<Operation>(type, nested, (member, { path, isGroup, owner }) => {
    const { head } = member;
    const isForeign = hasForeignSymbol(head);
    if (path.length === 0 && !isAdded(head)) return [];
    const typeTags = typeTagsOf(owner, member.type);
    if (isGroup || isForeign)
      return { ...head, kind: isGroup ? 'group' : 'foreign', signatures: [], length: 0, typeTags };
    const isMethod = head.form !== 'property' && !head.isMoreThanFunction;
    const described = isMethod ? [methodOf(member, owner, shapes)] : accessorsOf(member, shapes);
    return described.map((one) => ({ ...one, typeTags }));
  });
  if (!isWhole) return root;
  mapAll(allGroups(root), (group) => requireImplementable(group, type));
  const called = callMemberOf(type);
  if (!called) return root;
  const call: Operation = { ...methodOf(called, type, shapes), kind: 'call', typeTags: root.attributes.tags };
  return { ...root, members: [call, ...root.members] };
}
