import { Problem } from '../../model/problem.js';
import type { Member, Parameter } from '../../model/service.js';
import type { CheckedType } from '../../read/context.js';
import { instanceMemberNames, voidType } from '../../read/derived-types.js';
import { readInterface } from '../../read/service/members.js';
import { readResult } from '../../read/service/result.js';
import { ShapeReader } from '../../read/shape/json-shapes.js';
import type { ProxyModel, ProxyOperation, ProxySignature } from './model.js';
import { mergeOverloads, signaturesByCount } from './overloads.js';

const NO_JSON_REMEDY =
  'Use a type that is plain data, mark the member /** @skip */, or leave it out with Omit.';

/** Reading a promise-typed property is still a synchronous act. */
function accessor(
  parameters: Parameter<CheckedType>[],
  type: CheckedType,
  shapes: ShapeReader | undefined,
): ProxySignature[] {
  const result = readResult(type);
  const asyncness = result.asyncness === 'promise' ? 'thenable' : result.asyncness;
  return [mergeOverloads([{ isGeneric: false, parameters, result: { ...result, asyncness } }], shapes)];
}

function operationsOf(
  { type, signatures, ...declared }: Member<CheckedType>,
  shapes: ShapeReader | undefined,
): ProxyOperation[] {
  const member = declared.isMoreThanFunction ? { ...declared, form: 'property' as const } : declared;
  const operation = (kind: ProxyOperation['kind'], read: () => ProxySignature[]): ProxyOperation => ({
    member,
    kind,
    signatures: member.doc.tags.has('skip') ? undefined : read(),
  });
  if (member.form !== 'property') return [operation('method', () => signaturesByCount(signatures, shapes))];
  const get = operation('get', () => accessor([], type, shapes));
  if (member.readonly) return [get];
  return [
    get,
    operation('set', () =>
      accessor([{ name: 'value', type, optional: false, rest: undefined }], voidType(type), shapes),
    ),
  ];
}

/** The members left for the subclass to add. A `@skip` member has no target there, so the class may supply it. */
function membersToAdd(
  members: readonly Member<CheckedType>[],
  subject: string,
  base: CheckedType,
): Member<CheckedType>[] {
  const taken = instanceMemberNames(base);
  if (!taken.has('call') && !taken.has('callAsync')) {
    throw new Problem(
      `${base.subject} is not an interceptor.`,
      'Give it a `call` or a `callAsync` method.',
      base.location,
    );
  }
  // Whichever of the two the class lacks, the proxy would mistake the interface's method for it.
  const isShared = ({ name }: Member<CheckedType>): boolean =>
    taken.has(name) || name === 'call' || name === 'callAsync';
  const clash = members.find(
    (member) => isShared(member) && !(member.doc.tags.has('skip') && taken.has(member.name)),
  );
  if (clash) {
    throw new Problem(
      `${subject} and the interceptor ${base.subject} share the member name \`${clash.name}\`, so one would hide the other.`,
      'Use the other form, which keeps them apart: `const P = dynamic_proxy<T>()`, then `new P(new Interceptor())`.',
      clash.location,
    );
  }
  return members.filter((member) => !isShared(member));
}

export function readProxy(type: CheckedType, base: CheckedType | undefined, hasCodecs: boolean): ProxyModel {
  const { name, members, isCallable, hasIndexSignature } = readInterface(type);
  if (isCallable || hasIndexSignature) {
    throw new Problem(
      `${type.subject} ${isCallable ? 'can be called' : 'has an index signature'}, which no class with fixed members can implement.`,
      "Choose the members to proxy with Pick<T, 'a' | 'b'>.",
      type.location,
    );
  }
  const shapes = hasCodecs ? new ShapeReader(NO_JSON_REMEDY) : undefined;
  return {
    name,
    operations: (base ? membersToAdd(members, type.subject, base) : members).flatMap((member) =>
      operationsOf(member, shapes),
    ),
  };
}
