import { NO_ATTRIBUTES } from '../../model/attributes.js';
import { Problem } from '../../model/problem.js';
import {
  isSkipped,
  type Member,
  type MemberHead,
  type Parameter,
  type Service,
  type Signature,
} from '../../model/service.js';
import {
  type CheckedMember,
  type CheckedType,
  instanceMemberNames,
  readResult,
  readService,
  ShapeReader,
  voidType,
  withSignatures,
} from '../../read/index.js';
import { type ProxyType, signaturesByCount } from './overloads.js';

const NO_JSON_REMEDY =
  'Use a type that is plain data, mark the member /** @skip */, or leave it out with Omit.';

/** One thing that can be intercepted. A writable property makes two. Its signatures are by argument count. */
export interface Operation extends Member<ProxyType> {
  readonly kind: 'method' | 'get' | 'set';
}

/** Reading a promise-typed property is still a synchronous act. */
function accessor(parameters: Parameter<CheckedType>[], type: CheckedType): Signature<CheckedType>[] {
  const result = readResult(type);
  const asyncness = result.asyncness === 'promise' ? 'thenable' : result.asyncness;
  return [{ isGeneric: false, parameters, result: { ...result, asyncness } }];
}

function operationsOf(member: CheckedMember, shapes: ShapeReader | undefined): Operation[] {
  const { type } = member;
  const head = member.head.isMoreThanFunction ? { ...member.head, form: 'property' as const } : member.head;
  const operation = (kind: Operation['kind'], read: () => readonly Signature<CheckedType>[]): Operation => ({
    ...head,
    kind,
    signatures: isSkipped(head) ? [] : signaturesByCount(read(), shapes),
  });
  if (head.form !== 'property')
    return [operation('method', () => withSignatures(member, !!shapes).signatures)];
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

export function readProxy(
  type: CheckedType,
  base: CheckedType | undefined,
  hasCodecs: boolean,
): Service<Operation> {
  const shapes = hasCodecs ? new ShapeReader(NO_JSON_REMEDY) : undefined;
  const isAdded = base ? addedTo(base, type.subject) : () => true;
  const service = readService(type, (member) => (isAdded(member.head) ? operationsOf(member, shapes) : []));
  if (!service.isCallable && !service.hasIndexSignature) return service;
  throw new Problem(
    `${type.subject} ${service.isCallable ? 'can be called' : 'has an index signature'}, which no class with fixed members can implement.`,
    "Choose the members to proxy with Pick<T, 'a' | 'b'>.",
    type.location,
  );
}
