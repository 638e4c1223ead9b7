import { Problem } from '../../model/problem.js';
import type { Asyncness, Member } from '../../model/service.js';
import type { CheckedType } from '../../read/context.js';
import { readInterface } from '../../read/service/members.js';
import { combineAsyncness } from '../../read/service/result.js';
import { readSelfResult, type SelfResult } from '../../read/service/self-result.js';

export interface TraitMethod extends Pick<Member<unknown>, 'name' | 'key' | 'location' | 'optional'> {
  readonly asyncness: Asyncness;
  readonly selfResult: SelfResult;
  /** The name of its `…TrySync` twin. */
  readonly twin: string | undefined;
}

export interface Trait {
  readonly name: string | undefined;
  /** The type as written. */
  readonly subject: string;
  readonly methods: readonly TraitMethod[];
}

function toMethod(trait: CheckedType, member: Member<CheckedType>): TraitMethod {
  const { name, key, location, optional, nullable, signatures } = member;
  const overloads = signatures.map(({ result }) => result.asyncness);
  const hasTwin = key.kind === 'string' && overloads.some((one) => one === 'promise' || one === 'thenable');
  const twin = hasTwin ? `${name}TrySync` : undefined;
  const selfResult = readSelfResult(trait, member);
  return {
    name,
    key,
    location,
    optional: optional || nullable,
    asyncness: combineAsyncness(overloads),
    // Chaining on another overload's query builder would run it, and lose its members.
    selfResult: selfResult === 'resolved' && overloads.includes('thenable') ? 'returned' : selfResult,
    twin,
  };
}

/** The methods that a trait object exposes. */
export function readTrait(type: CheckedType): Trait {
  const { name, members, isCallable } = readInterface(type);
  if (isCallable) {
    throw new Problem(
      `${type.subject} can be called, which a trait object cannot.`,
      'Name an interface of methods, or choose the methods with Pick.',
      type.location,
    );
  }
  const methods = members
    .filter(({ signatures }) => signatures.length > 0)
    .map((member) => toMethod(type, member));
  const twinned = new Map(methods.map((method) => [method.twin, method.name]));
  for (const { name, location } of methods) {
    if (name === 'constructor' || twinned.has(name)) {
      const holder = twinned.has(name) ? `the twin of \`${twinned.get(name)}\`` : "the object's class";
      throw new Problem(
        `The name of the method \`${name}\` is taken by ${holder}.`,
        'Rename it, or leave it out with /** @skip */ or Omit.',
        location,
      );
    }
  }
  return { name, subject: type.subject, methods };
}
