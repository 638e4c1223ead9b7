import { NO_ATTRIBUTES } from '../../model/attributes.js';
import { mapAll, Problem } from '../../model/problem.js';
import {
  allGroups,
  type Group,
  isSkipped,
  type MemberHead,
  type Nested,
  type Parameter,
  type Result,
  type Signature,
} from '../../model/service.js';
import {
  type CheckedMember,
  type CheckedType,
  hasForeignSymbol,
  hasRemoteGroups,
  hiddenMemberNames,
  instanceMemberNames,
  mayBeOwner,
  parameterCount,
  readGroups,
  readResult,
  type SelfResult,
  type ShapeReader,
  settledType,
  summarize,
  voidType,
  withSignatures,
} from '../../read/index.js';
import { describeSignatures, type Signatures } from './signatures.js';

/** One thing that can be intercepted, or a property that holds a group. A writable property makes two. */
export interface Operation extends MemberHead, Signatures {
  readonly kind: 'method' | 'get' | 'set' | 'group';
  /** The `length` of a method's function. */
  readonly length?: number;
  /** Where a method may give its target, which must then be exchanged for the proxy. */
  readonly selfResult?: SelfResult;
}

/** A group's members that go straight to its target, and have no place in its type. */
export interface Unseen {
  readonly names: readonly string[];
  readonly hasSymbols: boolean;
}

export interface ProxyGroups {
  readonly root: Group<Operation>;
  /** By the dotted path of each group. */
  readonly unseen: ReadonlyMap<string, Unseen>;
}

export interface ProxySettings {
  /** The interceptor class that the proxy extends. */
  readonly base?: CheckedType | undefined;
  /** Present with `{ codecs: true }`. */
  readonly shapes?: ShapeReader | undefined;
  readonly nested?: Nested;
}

/** Reading a promise-typed property is still a synchronous act. */
function accessor(parameters: Parameter<CheckedType>[], type: CheckedType): Signature<CheckedType>[] {
  const result = readResult(type);
  const asyncness = result.asyncness === 'promise' ? 'thenable' : result.asyncness;
  return [{ isGeneric: false, parameters, result: { ...result, asyncness } }];
}

/** As JavaScript counts: up to the first parameter that has a default value or takes the rest. */
function lengthOf({ parameters }: Signature<unknown>): number {
  const end = parameters.findIndex(({ hasDefault, rest }) => hasDefault || rest);
  return end < 0 ? parameters.length : end;
}

const PLAIN_KINDS = ['string', 'number', 'bigint', 'boolean', 'null', 'void'];

/** Any object may turn out to be the target. A promise costs more to watch, so its type is looked into. */
function selfResultOf(
  owner: CheckedType,
  name: string,
  signatures: readonly Signature<CheckedType>[],
): SelfResult {
  const results = signatures.map(({ result }) => result);
  const promised = results.filter(({ asyncness }) => asyncness === 'promise');
  if (promised.some((result) => mayBeOwner(owner, name, settledType(result)))) return 'resolved';
  const isPlain = (result: Result<CheckedType>): boolean =>
    result.asyncness === 'promise' || PLAIN_KINDS.includes(summarize(result.type).kind);
  return results.every(isPlain) ? 'never' : 'returned';
}

function methodOf(member: CheckedMember, owner: CheckedType, shapes: ShapeReader | undefined): Operation {
  const { head } = member;
  const { signatures } = withSignatures(member, !!shapes);
  return {
    ...head,
    ...describeSignatures(signatures, shapes),
    kind: 'method',
    length: isSkipped(head) ? parameterCount(member) : Math.max(...signatures.map(lengthOf)),
    selfResult: selfResultOf(owner, head.name, signatures),
  };
}

function accessorsOf({ head, type }: CheckedMember, shapes: ShapeReader | undefined): Operation[] {
  const operation = (kind: Operation['kind'], read: () => readonly Signature<CheckedType>[]): Operation => ({
    ...head,
    ...describeSignatures(isSkipped(head) ? [] : read(), shapes),
    form: 'property',
    kind,
  });
  const get = operation('get', () => accessor([], type));
  if (head.readonly) return [get];
  const value = { name: 'value', type, optional: false, rest: undefined, attributes: NO_ATTRIBUTES };
  return [get, operation('set', () => accessor([value], voidType(type)))];
}

/** Says of each member whether the subclass of `base` adds it. A `@skip` one has no target there, so `base` may. */
function addedTo(base: CheckedType, subject: string): (member: MemberHead) => boolean {
  const taken = instanceMemberNames(base);
  if (!taken.has('call') && !taken.has('callAsync')) {
    throw new Problem(
      `${base.subject} is not an interceptor.`,
      'Give it a `call` or a `callAsync` method.',
      base.location,
    );
  }
  return (member) => {
    const { name, location } = member;
    if (taken.has(name) && isSkipped(member)) return false;
    // Whichever of the two the class lacks, the proxy would mistake the interface's method for it.
    if (!taken.has(name) && name !== 'call' && name !== 'callAsync') return true;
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
  if (!isCallable && !hasIndexSignature) return;
  throw new Problem(
    `${subject} ${isCallable ? 'can be called' : 'has an index signature'}, which no class with fixed members can implement.`,
    holder ? 'Leave it out of the option `nested`.' : "Choose the members to proxy with Pick<T, 'a' | 'b'>.",
    holder?.location ?? type.location,
  );
}

/** Without `isWhole`, a type that can be called, or has an index signature, passes for its named members. */
export function readProxy(type: CheckedType, settings: ProxySettings = {}, isWhole = true): ProxyGroups {
  const { base, shapes, nested = hasRemoteGroups(type) || undefined } = settings;
  const isAdded = base ? addedTo(base, type.subject) : () => true;
  const unseen = new Map<string, Unseen>();
  const root = readGroups<Operation>(type, nested, (member, { path, isGroup, owner }) => {
    const { head } = member;
    const group = path.join('.');
    if (!unseen.has(group)) unseen.set(group, { names: hiddenMemberNames(owner), hasSymbols: false });
    if (hasForeignSymbol(head)) {
      unseen.set(group, { ...unseen.get(group)!, hasSymbols: true });
      return [];
    }
    if (path.length === 0 && !isAdded(head)) return [];
    if (isGroup) return { ...head, kind: 'group', signatures: [] };
    const isMethod = head.form !== 'property' && !head.isMoreThanFunction;
    return isMethod ? methodOf(member, owner, shapes) : accessorsOf(member, shapes);
  });
  if (isWhole) mapAll(allGroups(root), (group) => requireImplementable(group, type));
  return { root, unseen };
}
