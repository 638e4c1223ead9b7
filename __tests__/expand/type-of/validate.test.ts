import { schema_of } from 'dynkit/macro';
import { nest } from '../../emit/codec/nest';
import { faults } from './faults';

const messages = (schema, json) => schema.validate(json).issues.map(({ message }) => message);

describe('unions', () => {
  test('a tag leads to every fault in its member', () => {
    const schema = schema_of<({ kind: 'a'; x: number; y: number } | { kind: 'b'; z: Date } | null)[]>();
    expect(messages(schema, [{ kind: 'a' }, { kind: 'b', z: 1 }, { kind: 'c' }, {}, 1, null])).toEqual([
      'Item [0].x is required.',
      'Item [0].y is required.',
      'Item [1].z must be a date, such as 2024-01-15 or 2024-01-15T09:00:00Z.',
      'Item [2].kind must be "a" or "b".',
      'Item [3].kind is required.',
      expect.stringMatching(/^Item \[4\] must be (null or an object|an object or null)\.$/),
    ]);
  });

  test('keys lead to the member that was meant', () => {
    const schema = schema_of<{ id: string; blade: string } | { id: string; bit: string; size: number }>();
    expect(faults(schema, { id: 1, bit: 1 })).toEqual(['id type', 'bit type', 'size required']);
  });

  test('a spoiled key is refused, however unknown keys are treated', () => {
    type Remove = { id: number } | { id: number; /** @minimum 1 */ limit: number; at?: Date };
    for (const schema of [
      schema_of<Remove>(),
      schema_of<Remove>({ unknownKeys: 'keep' }),
      schema_of<Remove>({ unknownKeys: 'refuse' }),
    ]) {
      expect(faults(schema, { id: 1, limit: 0 })).toEqual(['limit minimum']);
      expect([0, 1].map((limit) => schema.is({ id: 1, limit }))).toEqual([false, true]);
      expect(schema.decode({ id: 1, limit: 1, at: '1970-01-01' })).toEqual({
        id: 1,
        limit: 1,
        at: new Date(0),
      });
    }
  });

  test("one member's defaults do not outweigh another's keys", () => {
    const { decode } = schema_of<{ /** @default 1 */ a?: 1; /** @default 1 */ b?: 1 } | { c: number }>();
    expect(decode({ c: 1 })).toEqual({ c: 1 });
  });
});

describe('unknown keys', () => {
  interface Account {
    name: string;
    /** @skip */ hash?: string;
    inner?: { a: 1 };
  }
  const text = '{"name":"a","hash":"h","inner":{"a":1,"b":2},"__proto__":{"admin":true},"constructor":1}';

  test('are dropped, kept or refused, at every depth', () => {
    expect(schema_of<Account>().decode(JSON.parse(text))).toStrictEqual({ name: 'a', inner: { a: 1 } });
    const keep = schema_of<Account>({ unknownKeys: 'keep' });
    for (const result of [keep.decode(JSON.parse(text)), keep.encode(JSON.parse(text))]) {
      expect(JSON.stringify(result)).toBe(text.replace('"hash":"h",', ''));
      expect(result.admin).toBeUndefined();
    }
    expect(faults(keep, { name: 'a', other: 1n })).toEqual(['other type']);
    const refuse = schema_of<Account>({ unknownKeys: 'refuse' });
    expect(faults(refuse, JSON.parse(text))).toEqual(
      ['inner.b', 'hash', '__proto__', 'constructor'].map((key) => `${key} unknownKey`),
    );
    expect(
      [
        { name: 'a', hash: 'h' },
        { name: 'a', other: 1 },
      ].map(refuse.is),
    ).toEqual([true, false]);
    expect(refuse.encode({ name: 'a', other: 1 })).toStrictEqual({ name: 'a' });
  });

  test('a field may have the name of something inherited', () => {
    const schema = schema_of<{ constructor: string; __proto__?: number }>({ unknownKeys: 'refuse' });
    expect(faults(schema, {})).toEqual(['constructor required']);
    expect(schema.is(JSON.parse('{"constructor":"a","__proto__":1}'))).toBe(true);
  });
});

test('unknown is JSON, and {} is anything but null', () => {
  const schema = schema_of<{ any?: unknown; some?: {} }>();
  const bad = { a: 1n, b: [new Map(), () => {}, undefined], c: NaN, d: new Error('lost'), e: new Date(0) };
  expect(faults(schema, { any: bad })).toEqual(
    ['a', 'b.0', 'b.1', 'b.2', 'c', 'd'].map((key) => `any.${key} type`),
  );
  expect(schema.is({ any: bad })).toBe(false);
  for (const some of [0, '', false, [1], { a: null }]) expect(schema.decode({ some })).toEqual({ some });
  expect(faults(schema_of<{}>(), null)).toEqual([' type']);
});

test('is takes a value as it stands', () => {
  const { is } = schema_of<{ at: Date; id: bigint; tags?: Map<string, Set<1>> }>();
  const value = { at: new Date(0), id: 1n, tags: new Map([['a', new Set([1])]]) };
  expect(is(value)).toBe(true);
  for (const change of [
    { at: '1970-01-01' },
    { at: new Date(NaN) },
    { id: '1' },
    { tags: null },
    { tags: new Map([['a', [1]]]) },
  ])
    expect(is({ ...value, ...change })).toBe(false);
});

test('undefined can be a valid result', () => {
  expect(schema_of<string | undefined>().validate(undefined)).toStrictEqual({ value: undefined });
});

test('it is a Standard Schema', () => {
  const { version, vendor, validate, jsonSchema } = schema_of<[number, Date]>()['~standard'];
  expect([version, vendor]).toEqual([1, 'dynkit']);
  expect(validate([1, '1970-01-01'])).toEqual({ value: [1, new Date(0)] });
  expect(jsonSchema.input({ target: 'draft-07' })).toMatchObject({
    items: [{ type: 'number' }, { type: 'string' }],
    maxItems: 2,
  });
});

describe('hostile input', () => {
  test('never makes validate or is throw', () => {
    type Tree = { a?: Tree; b?: Tree; /** @uniqueItems */ list?: unknown[] };
    const schema = schema_of<Tree>();
    const cyclic = {};
    Object.assign(cyclic, { a: cyclic, b: cyclic });
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const throwing = {
      get a() {
        throw new Error('no');
      },
    };
    const deep = nest(100_000, {}, (a) => ({ a }));
    for (const value of [
      cyclic,
      proxy,
      throwing,
      deep,
      { list: [deep, cyclic] },
      Symbol(),
      () => {},
      { a: 1n },
    ]) {
      expect(schema.validate(value).issues.length).toBeGreaterThan(0);
      expect(schema.is(value)).toBe(false);
    }
  });

  test('a million bad rows give 100 issues, and the rest are not read', () => {
    let reads = 0;
    const rows = Array(1e6).fill({
      get id() {
        return String(reads++);
      },
    });
    expect(schema_of<{ id: number }[]>().validate(rows).issues).toHaveLength(100);
    expect(reads).toBeLessThan(300);
  });

  test('a pattern does not run on what is too long', () => {
    const schema = schema_of<{ /** @pattern ^(a+)+$ @maxLength 8 */ text: string }>();
    const value = { text: `${'a'.repeat(1000)}!` };
    expect(faults(schema, value)).toEqual(['text maxLength']);
    expect(schema.is(value)).toBe(false);
  });

  test('@uniqueItems reads each item a fixed number of times', () => {
    let reads = 0;
    const list = Array.from({ length: 2000 }, (_, id) => ({
      get id() {
        return (reads++, id);
      },
    }));
    const schema = schema_of<{ /** @uniqueItems */ list: ({ id: number } | string)[] }>();
    expect(faults(schema, { list })).toEqual([]);
    expect(reads).toBeLessThan(3 * list.length);
    const long = 'x'.repeat(20_000);
    expect([`${long}a`, `${long}b`].map((other) => schema.is({ list: [`${long}a`, other] }))).toEqual([
      false,
      true,
    ]);
  });

  test('nested unions are not tried again at each level', () => {
    type Chain = { next?: Chain; a?: 1 } | { next?: Chain; b?: 1 } | { next?: Chain; c?: 1 };
    const schema = schema_of<Chain>();
    const chain = (end) => nest(400, end, (next) => ({ b: 1, next }));
    expect(schema.validate(chain(5)).issues.map(({ path }) => path.length)).toEqual([400]);
    expect([schema.is(chain(5)), schema.is(chain({}))]).toEqual([false, true]);
  });
});
