import type * as t from '@babel/types';
import { keyNode } from '../../emit/members.js';
import type { Prelude } from '../../emit/prelude.js';
import { type Data, expression, record } from '../../emit/syntax.js';
import {
  type MockedMember,
  type MockedType,
  type MockedValue,
  type Mocks,
  readMocks,
} from '../../read/index.js';
import { canMake } from '../../runtime/proxy/smallest.js';
import type { Macro } from '../use.js';
import { keyOf, Pool } from './pool.js';
import { emitTakes } from './takes.js';

interface Mock extends Mocks {
  readonly fn: t.Expression;
  readonly given: t.Expression | undefined;
  readonly isStrict: boolean;
}

/** Writes the tables of the runtime's `MockSpec`, with each value and each member once. */
class MockWriter {
  readonly values = new Pool<Data>();
  readonly members = new Pool<Data>();
  readonly #valueRows = new Map<MockedValue, number>();

  constructor(private readonly prelude: Prelude) {}

  type({ members, call, awaited }: MockedType): t.Expression {
    return record({
      members: members.map((member) => this.#member(member)),
      call: call && this.#member(call),
      awaited: this.#value(awaited),
    });
  }

  #member(member: MockedMember): number {
    const fields = {
      results: member.results?.map((result) => this.#value(result)),
      takes: member.overloads && emitTakes(member.overloads),
      value: this.#value(member.value),
      isAccessor: member.isAccessor || undefined,
      takesUndefined: member.takesUndefined || undefined,
    };
    return this.members.at(keyOf([member.key, fields]), () =>
      record({ key: keyNode(this.prelude, member), ...fields }),
    );
  }

  /** A row is the kind of value and its one detail, if it has any. */
  #value(value: MockedValue | undefined): number | undefined {
    if (!value || this.#valueRows.has(value)) return value && this.#valueRows.get(value);
    const { kind, ...details } = value;
    const written = Object.values(details).flatMap((detail) =>
      detail === undefined ? [] : [this.#detail(detail)],
    );
    return this.#valueRows.set(value, this.values.add([kind, ...written])).get(value);
  }

  /** The values inside it become their rows. */
  #detail(detail: unknown): Data {
    if (Array.isArray(detail)) return detail.map((part) => this.#detail(part));
    return typeof detail === 'object' && detail ? this.#value(detail as MockedValue) : (detail as Data);
  }
}

/**
 *     mock_of<Counter>(jest.fn)
 *
 * becomes
 *
 *     _mock(jest.fn, { name: 'Counter', types: [{ members: [0] }], members: [{ key: 'next', results: [0] }], values: [['value', 0]] })
 */
export const mock_of: Macro<Mock> = {
  read(use) {
    const example = 'mock_of<Repository>(jest.fn)';
    const [fn, options] = use.expectCall({ example, typeArguments: [1, 1], arguments: [1, 2] });
    const { strict: isStrict = false, given } = use.options(options, {
      strict: 'boolean',
      given: 'expression',
    });
    const mocks = use.readTypes((call) => readMocks(call.typeArguments[0]!, canMake, isStrict), {
      allowsOpenTypes: true,
    });
    return { ...mocks, fn: fn!, given, isStrict };
  },

  emit({ fn, given, name, types, isStrict }, use) {
    const { prelude } = use;
    const writer = new MockWriter(prelude);
    const spec = record({
      name: name ?? 'mock',
      types: types.map((type) => (type ? writer.type(type) : null)),
      members: writer.members.rows,
      values: writer.values.rows,
      isStrict: isStrict || undefined,
    });
    use.replace(expression`${prelude.helper('mock')}(${given ? [fn, spec, given] : [fn, spec]})`);
  },
};
