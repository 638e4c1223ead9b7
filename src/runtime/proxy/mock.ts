import { invalidArgument } from '../errors.js';
import type { Fn } from '../types.js';
import { errorOf, fail } from './error.js';
import { define } from './operation.js';
import { makeSmallest, type Smallest } from './smallest.js';
import { overloadMatcher, type Takes } from './takes.js';

/** What one overload gives unless it is stubbed. Without a `value`, it fails. */
interface ResultSpec {
  readonly value?: number;
  readonly isAsync?: boolean;
}

/** A method has `results`, a group has `members`, and any other is a data property. */
interface MockMember {
  readonly key: string | symbol;
  readonly results?: readonly ResultSpec[];
  readonly takes?: readonly Takes[];
  readonly members?: readonly MockMember[];
  readonly value?: number;
}

export interface MockSpec {
  readonly name: string;
  readonly values: readonly Smallest[];
  readonly members: readonly MockMember[];
  readonly isStrict?: boolean;
}

function assign(object: object, key: PropertyKey, value: unknown): void {
  define(object, key, { value, writable: true, enumerable: true });
}

/** Builds what `mock_of` stands for. */
export function mock(
  fn: (implementation: Fn) => unknown,
  { name, values, members, isStrict }: MockSpec,
): object {
  if (typeof fn !== 'function')
    invalidArgument('mock_of takes a function that makes a mock function, such as jest.fn or vi.fn.');
  const why = isStrict ? 'the mock is strict' : 'its result has no smallest value';

  function unstubbed(self: object, path: string[], { key, results, takes }: MockMember): Fn {
    const match = takes && overloadMatcher(takes);
    return (...args) => {
      const { value, isAsync } = results![match ? match(args)[0]! : 0]!;
      if (value !== undefined) return makeSmallest(values, value, self);
      const error = errorOf(
        { className: name, path, key },
        'NotStubbed',
        `was called, but ${why}. Stub it first.`,
      );
      if (isAsync) return Promise.reject(error);
      throw error;
    };
  }

  /** It is not enumerable, so that printing or comparing the mock does not read it. */
  function unset(path: string[], key: string | symbol): PropertyDescriptor {
    return {
      get: () =>
        fail(
          { className: name, path, key },
          'NotStubbed',
          'was read, but has no smallest value. Assign it first.',
        ),
      set(value: unknown): void {
        assign(this, key, value);
      },
    };
  }

  function build(specs: readonly MockMember[], path: string[]): object {
    const self = {};
    for (const member of specs) {
      const { key, value } = member;
      if (member.results) assign(self, key, fn(unstubbed(self, path, member)));
      else if (member.members) assign(self, key, build(member.members, [...path, key as string]));
      else if (value !== undefined) assign(self, key, makeSmallest(values, value, self));
      else define(self, key, unset(path, key));
    }
    return self;
  }

  return build(members, []);
}
