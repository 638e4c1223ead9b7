import { invalidArgument } from '../errors.js';
import { isPlain } from '../objects.js';
import type { Fn } from '../types.js';
import { fail } from './error.js';
import { define, type Named } from './operation.js';
import { makeSmallest, type Smallest } from './smallest.js';
import { overloadMatcher, type Takes } from './takes.js';

/** A method has `results`, one for each overload, and any other is a data property. Both name rows of `values`. */
interface MockMember {
  readonly key: string | symbol;
  readonly results?: readonly number[];
  readonly takes?: readonly Takes[];
  readonly value?: number;
  readonly isAccessor?: boolean;
  readonly takesUndefined?: boolean;
}

/** `members` and `call` are rows of the spec's `members`. `awaited` is the result of awaiting it. */
interface MockType {
  readonly members: readonly number[];
  readonly call?: number;
  readonly awaited?: number;
}

export interface MockSpec {
  readonly name: string;
  /** The first is the mock's own. One that the build did not read is `null`. */
  readonly types: readonly (MockType | null)[];
  readonly members: readonly MockMember[];
  readonly values: readonly Smallest[];
  readonly isStrict?: boolean;
}

/** How a mock was reached: the names that lead to it, and the types of the mocks that hold it in a property. */
interface Place {
  readonly path: readonly string[];
  readonly holders: readonly number[];
}

/** Printers and matchers follow properties this far. Types may refer to one another without end. */
const MAX_SHOWN_DEPTH = 4;

function assign(object: object, key: PropertyKey, value: unknown): void {
  define(object, key, { value, writable: true, enumerable: true });
}

class MockMaker {
  constructor(
    private readonly fn: (implementation: Fn) => unknown,
    private readonly spec: MockSpec,
  ) {}

  make(row: number, place: Place): any {
    const { members, call, awaited } = this.spec.types[row]!;
    const { fn } = this;
    const method = (member: MockMember): unknown => fn(this.#unstubbed(member, () => self, place));
    const self: any = call === undefined ? {} : method(this.spec.members[call]!);
    const holders = [...place.holders, row];
    for (const member of members.map((at) => this.spec.members[at]!)) {
      if (member.results) assign(self, member.key, method(member));
      else this.#defineProperty(self, member, { ...place, holders });
    }
    if (awaited !== undefined) {
      const settle = this.#unstubbed({ key: 'then', results: [awaited] }, () => undefined, place);
      const add = (key: string, implementation: Fn): void => assign(self, key, fn(implementation));
      add('then', (onValue, onError) => (async () => settle())().then(onValue, onError));
      // These go through `then`, so that stubbing it is enough.
      add('catch', (handler) => Promise.resolve(self).catch(handler));
      add('finally', (handler) => Promise.resolve(self).finally(handler));
    }
    return self;
  }

  #named({ path }: Place, key: string | symbol): Named {
    return { className: this.spec.name, path, key };
  }

  /** Gives a function that makes a fresh value each time, with the same mocks in it. */
  #values(member: Named, self: () => unknown, inner: Place): (row: number) => unknown {
    const made = new Map<number, unknown[]>();
    const why = this.spec.isStrict ? 'the mock is strict' : 'its result has no smallest value';
    const missing = (): never => fail(member, 'NotStubbed', `was called, but ${why}. Stub it first.`);
    return (row) => {
      const counts = new Map<number, number>();
      return makeSmallest(this.spec.values, row, self(), missing, (type) => {
        if (!this.spec.types[type])
          fail(
            member,
            'NotStubbed',
            'leads to a type that is too far from the mocked one, or does not resolve. Stub it first.',
          );
        const at = counts.get(type) ?? 0;
        counts.set(type, at + 1);
        const mocks = made.get(type) ?? made.set(type, []).get(type)!;
        return (mocks[at] ??= this.make(type, inner));
      });
    };
  }

  #unstubbed({ key, results, takes }: MockMember, self: () => unknown, place: Place): Fn {
    const match = takes && overloadMatcher(takes);
    const valueAt = this.#values(this.#named(place, key), self, {
      path: [...place.path, key === '()' ? key : `${String(key)}()`],
      holders: [],
    });
    return (...args) => valueAt(results![match ? match(args)[0]! : 0]!);
  }

  /** The type of the first mock in this value, if it has any. */
  #mockIn(row: number): number | undefined {
    const [kind, detail] = this.spec.values[row]!;
    if (kind === 'mock') return detail;
    if (kind === 'promise') return this.#mockIn(detail);
    const parts = kind === 'object' ? detail.map(([, part]) => part) : kind === 'list' ? detail : [];
    return parts.map((part) => this.#mockIn(part)).find((type) => type !== undefined);
  }

  /** A value with mocks in it is made when it is first read. One that would fail is not enumerable, so printers pass it over. */
  #defineProperty(self: object, { key, value: row, isAccessor }: MockMember, place: Place): void {
    const member = this.#named(place, key);
    const type = row === undefined ? undefined : this.#mockIn(row);
    const make = (): unknown =>
      row === undefined
        ? fail(member, 'NotStubbed', 'was read, but has no smallest value. Assign it first.')
        : this.#values(member, () => self, { ...place, path: [...place.path, String(key)] })(row);
    if (row !== undefined && type === undefined && !isAccessor) return assign(self, key, make());
    const isShown =
      type === undefined
        ? row !== undefined
        : !!this.spec.types[type] && !place.holders.includes(type) && place.holders.length <= MAX_SHOWN_DEPTH;
    let held: [unknown] | undefined;
    define(self, key, {
      enumerable: isShown,
      get: () => (held ??= [make()])[0],
      set(value: unknown): void {
        // A declared accessor stays one, so that it can be spied on.
        if (isAccessor) held = [value];
        else assign(this, key, value);
      },
    });
  }
}

/** Builds what `mock_of` stands for. */
export function mock(fn: (implementation: Fn) => unknown, spec: MockSpec, given: any = {}): object {
  if (typeof fn !== 'function')
    invalidArgument('mock_of takes a function that makes a mock function, such as jest.fn or vi.fn.');
  if (typeof given !== 'object' || !given)
    invalidArgument('The option given takes an object with members of the mock, such as { user: "Ada" }.');
  const self = new MockMaker(fn, spec).make(0, { path: [], holders: [] });
  const declared = new Map(spec.types[0]!.members.map((at) => [spec.members[at]!.key, spec.members[at]!]));
  const inherited = [...declared.keys()].filter((key) => key in given && !(key in Object.prototype));
  for (const key of new Set([...Reflect.ownKeys(given), ...inherited])) {
    const { results, isAccessor, takesUndefined } = declared.get(key) ?? { takesUndefined: true };
    const value = given[key];
    // An instance's methods work on that instance, so its state must stay there.
    if (!results && (!isPlain(given) || Object.getOwnPropertyDescriptor(given, key)?.get)) {
      const holder = isPlain(given) ? self : given;
      const set = (next: unknown): void => {
        if (!Reflect.set(given, key, next, holder)) assign(self, key, next);
      };
      define(self, key, { enumerable: true, get: () => Reflect.get(given, key, holder), set });
    } else if (value === undefined && !takesUndefined) continue;
    else if (isAccessor) self[key] = value;
    else if (!results || typeof value !== 'function' || 'mock' in value) assign(self, key, value);
    // A method stays a mock function, whose calls can be checked.
    else assign(self, key, fn(Object.hasOwn(given, key) ? value : value.bind(given)));
  }
  return self;
}
