// What a mock is made of: its type, and each type with methods that its members lead to.
import type { Signature, Symbol, Type } from 'typescript/sync';
import { Problem, problemsIn } from '../../model/problem.js';
import { isSkipped, type MemberHead } from '../../model/service.js';
import { ast, ts } from '../../typescript/client.js';
import { typeOfNode } from '../answers.js';
import {
  alternativesOf,
  builtInName,
  type CheckedType,
  declarationsOf,
  referenceArguments,
} from '../context.js';
import { kindOf } from '../summary.js';
import { type Arguments, readArguments } from './arguments.js';
import { isBuiltIn, isGroupType, MAX_GROUP_DEPTH, MAX_GROUPS } from './groups.js';
import {
  CALL_HEAD,
  callMemberOf,
  type CheckedMember,
  hasForeignSymbol,
  isConstructor,
  readService,
  withSignatures,
} from './members.js';
import { PROMISE_MEMBER, readResult, settledType } from './result.js';
import { SmallestReader, type SmallestValue } from '../shape/for-mocks.js';

/** How many members are read of the types that results lead to, nearest first. Most libraries lead on without end. */
export const MAX_MOCKED_MEMBERS = 2000;
/** How far the types of the language and of Node are followed. Each of them leads to most of the others. */
const MAX_STANDARD_DEPTH = 2;

/** What a method gives until it is stubbed. It fails where that is `missing`. */
export type MockedValue =
  SmallestValue | { readonly kind: 'missing' } | { readonly kind: 'promise'; readonly value: MockedValue };

/** A method has `results`: one, or one for each of its `overloads`. A data property may have a `value`. */
export interface MockedMember extends MemberHead {
  readonly results?: readonly MockedValue[];
  readonly overloads?: readonly Arguments[];
  readonly value?: SmallestValue | undefined;
  readonly isAccessor?: boolean;
  /** Whether `given` may set it to `undefined`. It is known only of the mock's own members. */
  readonly takesUndefined?: boolean;
}

export interface MockedType {
  readonly members: readonly MockedMember[];
  /** Present if it can be called. */
  readonly call: MockedMember | undefined;
  /** Present if it can be awaited. Its `then` has to call back, or a test would hang. */
  readonly awaited: MockedValue | undefined;
}

/** The first type is the mock's own. A value of the kind `mock` has a position here, which is empty past the limit. */
export interface Mocks {
  readonly name: string | undefined;
  readonly types: readonly (MockedType | undefined)[];
}

interface Visit {
  readonly checked: CheckedType;
  readonly from: Visit | undefined;
  /** For the mock's own type and its groups: how many properties lead to it. A mistake in these stops the build. */
  readonly groupDepth: number | undefined;
  readonly standardDepth: number;
}

const SELF: SmallestValue = { kind: 'self' };
const THROWS: MockedValue = { kind: 'missing' };
const REJECTS: MockedValue = { kind: 'promise', value: THROWS };
const ANY_FUNCTION: MockedType = {
  members: [],
  call: { ...CALL_HEAD, results: [{ kind: 'value', value: undefined }] },
  awaited: undefined,
};

function mayBeUndefined(type: Type): boolean {
  const { AnyOrUnknown, VoidLike, InstantiableNonPrimitive } = ts.TypeFlags;
  return alternativesOf(type).some(
    ({ flags }) => flags & (AnyOrUnknown | VoidLike | InstantiableNonPrimitive),
  );
}

class MockReader {
  readonly #visits: Visit[] = [];
  readonly #found = new Map<Type, SmallestValue>();
  /** The generic types that have been met with a type parameter among their arguments. */
  readonly #metOpen = new Set<Symbol>();
  readonly #values: SmallestReader;
  #current: Visit | undefined;
  #name: string | undefined;

  constructor(
    canMake: (name: string) => boolean,
    private readonly isStrict: boolean,
  ) {
    this.#values = new SmallestReader(canMake, (checked) => this.#mockOf(checked));
  }

  read(root: CheckedType): Mocks {
    this.#add(root, 0, 0);
    const types: (MockedType | undefined)[] = [];
    let budget = MAX_MOCKED_MEMBERS;
    // Reading one type adds those that it leads to.
    for (const visit of this.#visits) {
      this.#current = visit;
      const isRequired = visit.groupDepth !== undefined;
      const type =
        isRequired || budget > 0 ? this.#tolerating(() => this.#readType(visit.checked)) : undefined;
      if (type && !isRequired) budget -= type.members.length + 1;
      types.push(type);
    }
    return { name: this.#name, types };
  }

  /** What a test may never reach does not stop the build. It fails by name if it is reached. */
  #tolerating<R>(read: () => R): R | undefined {
    if (this.#current!.groupDepth !== undefined) return read();
    try {
      return read();
    } catch (error) {
      problemsIn(error);
      return undefined;
    }
  }

  #add(checked: CheckedType, groupDepth: number | undefined, standardDepth: number): SmallestValue {
    const row = this.#visits.push({ checked, from: this.#current, groupDepth, standardDepth }) - 1;
    const value: SmallestValue = { kind: 'mock', row };
    this.#found.set(checked.type, value);
    return value;
  }

  #mockOf(given: CheckedType, groupDepth?: number): SmallestValue | undefined {
    const known = this.#found.get(given.type);
    if (known) return known;
    const { context } = given;
    if (isConstructor(given) && !callMemberOf(given)) return undefined;
    const checked = { ...given, type: this.#folded(given), member: undefined };
    const standardDepth = this.#current!.standardDepth + Number(isBuiltIn(context, checked.type));
    if (standardDepth > MAX_STANDARD_DEPTH) return undefined;
    return this.#found.get(checked.type) ?? this.#add(checked, groupDepth, standardDepth);
  }

  /**
   * Each method of a query builder returns the builder with new type arguments. Those all stand for the generic type
   * as it is declared, whose members are the same. A promise with members keeps its arguments, which say what it gives.
   */
  #folded(checked: CheckedType): Type {
    const { context, type } = checked;
    const symbol = type.isObjectType() && !type.isMappedType() ? type.getSymbol() : undefined;
    const typeArguments = [...referenceArguments(context, type), ...type.getAliasTypeArguments()];
    if (!symbol || typeArguments.length === 0) return type;
    const isOpen = (one: Type): boolean =>
      (one.isIntersectionType() ? one.getTypes() : alternativesOf(one)).some(
        ({ flags }) => flags & ts.TypeFlags.Instantiable,
      );
    let isRepeated =
      this.#metOpen.has(symbol) && typeArguments.some(isOpen) && readResult(checked).promised !== 'always';
    if (typeArguments.some(isOpen)) this.#metOpen.add(symbol);
    for (let visit = this.#current; visit; visit = visit.from)
      isRepeated ||= visit.checked.type.getSymbol() === symbol;
    if (!isRepeated) return type;
    return type.isTypeReference()
      ? type.getTarget()
      : typeOfNode(context, declarationsOf(context, symbol)[0]!);
  }

  #readType(owner: CheckedType): MockedType {
    if (builtInName(owner.context, owner.type) === 'Function') return ANY_FUNCTION;
    const result = readResult(owner);
    const isThenable = result.asyncness === 'promise' || result.asyncness === 'thenable';
    const isRequired = this.#current!.groupDepth !== undefined;
    const isRoot = this.#current === this.#visits[0];
    const { name, members } = readService<MockedMember>(
      owner,
      (member) => {
        const { head } = member;
        const isOutOfReach = hasForeignSymbol(head) || (!isRequired && head.key.kind === 'unreachableSymbol');
        if (isOutOfReach || (isThenable && PROMISE_MEMBER.test(member.type.member!.property.name))) return [];
        const isMethod = head.form !== 'property' && !head.isMoreThanFunction;
        const read = this.#tolerating(() =>
          isMethod ? this.#readMethod(member, owner) : this.#readProperty(member),
        );
        const mocked = read ?? (isMethod ? { ...head, results: [THROWS] } : head);
        const takesUndefined = isRoot && (head.optional || mayBeUndefined(member.type.type));
        return [mocked].flat().map((one) => ({ ...one, takesUndefined }));
      },
      { allowsUnresolved: !isRequired },
    );
    if (isRoot) this.#name = name;
    const called = callMemberOf(owner);
    return {
      members,
      call: called && this.#readMethod(called, owner),
      awaited: isThenable ? (!this.isStrict && this.#values.read(settledType(result))) || THROWS : undefined,
    };
  }

  /** A group is mocked even where it is optional. */
  #readProperty({ head, type }: CheckedMember): MockedMember | [] {
    const { context } = type;
    const isAccessor = declarationsOf(context, type.member!.property).some(
      (node) => ast.isGetAccessorDeclaration(node) || ast.isSetAccessorDeclaration(node),
    );
    if (isSkipped(head)) return head.optional ? [] : { ...head, isAccessor };
    const present = head.nullable ? { ...type, type: type.type.getNonNullableType() } : type;
    if (head.isMoreThanFunction) return { ...head, isAccessor, value: this.#mockOf(present) };
    if (!isGroupType(present))
      return head.optional ? [] : { ...head, isAccessor, value: this.#values.read(type) };
    const { groupDepth = MAX_GROUP_DEPTH } = this.#current!;
    const isGroup = groupDepth < MAX_GROUP_DEPTH && this.#visits.length <= MAX_GROUPS * 4;
    return { ...head, isAccessor, value: this.#mockOf(present, isGroup ? groupDepth + 1 : undefined) };
  }

  #readMethod(member: CheckedMember, owner: CheckedType): MockedMember {
    const { head, overloads } = member;
    if (isSkipped(head)) return { ...head, results: [THROWS] };
    const results = overloads.map((signature) => this.#readResult(member, signature, owner));
    // Parameters are read only to tell overloads apart, which few methods need.
    return results.every((result) => result === results[0])
      ? { ...head, results: results.slice(0, 1) }
      : { ...head, results, overloads: withSignatures(member).signatures.map(readArguments) };
  }

  #readResult({ type: method }: CheckedMember, signature: Signature, owner: CheckedType): MockedValue {
    const result = readResult({
      ...method,
      type: signature.getReturnType(),
      subject: `the result of ${method.subject}`,
      slot: { owner: method, signature },
    });
    const isAsync = result.asyncness === 'promise';
    const failure = isAsync ? REJECTS : THROWS;
    if (this.isStrict) return failure;
    const { context, type } = isAsync ? settledType(result) : result.type;
    const value = this.#values.read(result.type);
    const isMock = (value?.kind === 'promise' ? value.value : value)?.kind === 'mock';
    // A base type's own name may stand in the place of `this`.
    const isSelf =
      type === owner.type ||
      (isMock &&
        this.#current!.groupDepth !== undefined &&
        kindOf(context, type) === 'object' &&
        context.checker.isTypeAssignableTo(owner.type, type));
    return !isSelf ? (value ?? failure) : isAsync ? { kind: 'promise', value: SELF } : SELF;
  }
}

/** `canMake` says which built-in classes the runtime has an empty instance of. With `isStrict`, no method has a result. */
export function readMocks(type: CheckedType, canMake: (name: string) => boolean, isStrict: boolean): Mocks {
  if (isConstructor(type)) {
    throw new Problem(
      `${type.subject} can be constructed, and a mock cannot.`,
      "Mock the type of its instances, or choose members with Pick<T, 'a' | 'b'>.",
      type.location,
    );
  }
  return new MockReader(canMake, isStrict).read(type);
}
