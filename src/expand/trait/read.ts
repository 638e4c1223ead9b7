import { mapAll, Problem } from '../../model/problem.js';
import {
  type Asyncness,
  combineAsyncness,
  isAlwaysAsync,
  isSkipped,
  lengthOf,
  type MemberHead,
  type Service,
} from '../../model/service.js';
import {
  type CheckedMember,
  type CheckedType,
  isOpenFunction,
  readResultKeys,
  readSelfResult,
  readService,
  type SelfResult,
  withSignatures,
} from '../../read/index.js';

export interface TraitMethod extends MemberHead {
  /** Of all its overloads together. */
  readonly asyncness: Asyncness;
  readonly selfResult: SelfResult;
  /** The name of its `…TrySync` twin. */
  readonly twin: string | undefined;
  readonly length: number;
  /** The keys that its result is declared to have, if that result may be the trait object. */
  readonly resultKeys: readonly string[];
}

export interface Trait extends Service<TraitMethod> {
  /** The data properties that callers are promised on a result, where they get the trait object. */
  readonly data: readonly MemberHead[];
}

function asMethod(trait: CheckedType, member: CheckedMember): TraitMethod[] {
  const { head } = member;
  if (!isSkipped(head) && isOpenFunction(member.type)) {
    throw new Problem(
      `The type of \`${head.name}\` is a type parameter, so it is not known whether the method is async.`,
      'Write out its signature, or leave it out with /** @skip */ or Omit.',
      head.location,
    );
  }
  const { signatures } = withSignatures(member);
  const results = signatures.map(({ result }) => result);
  if (results.length === 0) return [];
  const overloads = results.map(({ asyncness }) => asyncness);
  const selfResult = readSelfResult(trait, member.type);
  const method = {
    ...head,
    optional: head.optional || head.nullable,
    asyncness: combineAsyncness(overloads),
    // Chaining on another overload's query builder would run it, and lose its members.
    selfResult: selfResult === 'resolved' && overloads.includes('thenable') ? 'returned' : selfResult,
    twin: head.key.kind === 'string' && results.some(isAlwaysAsync) ? `${head.name}TrySync` : undefined,
    length: lengthOf(signatures),
    resultKeys: selfResult === 'never' ? [] : readResultKeys(head.name, member.type),
  };
  return [method];
}

/** The methods that a trait object exposes. */
export function readTrait(type: CheckedType): Trait {
  const all = readService(type, (member) => ({ ...member.head, methods: asMethod(type, member) }));
  const trait = { ...all, members: all.members.flatMap(({ methods }) => methods) };
  if (trait.isCallable) {
    throw new Problem(
      `${type.subject} can be called, which a trait object cannot.`,
      'Name an interface of methods, or choose the methods with Pick.',
      type.location,
    );
  }
  const twinned = new Map(trait.members.map((method) => [method.twin, method.name]));
  mapAll(trait.members, ({ name, location }) => {
    if (name !== 'constructor' && !twinned.has(name)) return;
    const holder = twinned.has(name) ? `the twin of \`${twinned.get(name)}\`` : "the object's class";
    throw new Problem(
      `The name of the method \`${name}\` is taken by ${holder}.`,
      'Rename it, or leave it out with /** @skip */ or Omit.',
      location,
    );
  });
  const promised = new Set(trait.members.flatMap(({ resultKeys }) => resultKeys));
  const data = all.members.filter(
    (one) => one.form === 'property' && !isSkipped(one) && promised.has(one.name),
  );
  return { ...trait, data };
}
