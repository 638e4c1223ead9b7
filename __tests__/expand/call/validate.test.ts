import { Decimal } from 'decimal.js';
import type { Context, CustomCodec } from 'dynkit';
import { dynamic_call, dynamic_proxy } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';

/** @integer @minimum 0 */
type Age = number;

interface Person {
  /** @format email */ email: string;
  age: Age;
  /** @default [] */ tags?: string[];
}

interface Api {
  /** @param person Who joins. */
  join(
    session: Context<string>,
    person: Person,
    /** Their seats. @minimum 1 @default 2 */ seats?: number,
  ): void;
  invite(person: Person): void;
  total(/** @minItems 1 */ ...ages: Age[]): void;
  store(value: unknown): void;
  audit(id: number, /** @skip */ who?: string): void;
  find(id: Age): void;
  find(/** @minLength 2 */ name: string, /** @default 5 */ limit?: number): void;
  age(): Promise<Age>;
}

const calls = dynamic_call<Api>({ validate: true });
const strict = dynamic_call<Api>({ validate: true, unknownKeys: 'refuse' });
const flat = dynamic_call<Api>({ validate: true, flatten: true, unknownKeys: 'refuse' });
const ada = { email: 'ada@example.com', age: 36 };
const decodedAda = { ...ada, tags: [] };

function received(table, name, args?) {
  const method = jest.fn();
  void table.callDynamic({ [name]: method }, name, args, 'session');
  return method.mock.calls[0];
}

const refusal = (table, name, args?) => thrownBy(() => received(table, name, args));
const faults = (table, name, args?) =>
  refusal(table, name, args).issues.map(({ path, rule }) => `${path.join('.')} ${rule}`);

test('defaults fill parameters and fields, afresh each time', () => {
  expect(received(calls, 'join', [ada])).toEqual(['session', decodedAda, 2]);
  expect(received(calls, 'join', { person: ada, seats: 3 })).toEqual(['session', decodedAda, 3]);
  expect(received(calls, 'invite', [ada])[0].tags).not.toBe(received(calls, 'invite', [ada])[0].tags);
});

test('an error is that of the first fault, and has the issues of every argument', () => {
  const person = { email: 'ada', age: -1.5 };
  const all = ['person.email format', 'person.age integer', 'person.age minimum', 'seats minimum'];
  expect(faults(calls, 'join', [person, 0]).toSorted()).toEqual(all.toSorted());
  expect(faults(calls, 'join', { person, seats: 0 })).toEqual(faults(calls, 'join', [person, 0]));
  expect(refusal(calls, 'join', [person, 0])).toMatchObject({
    kind: 'DeserializeArgError',
    code: -32602,
    param: 'person',
    path: ['email'],
  });
});

test.each([
  ['join', [], 'TooFewArgs', ['person required']],
  ['join', { seats: 0 }, 'MissingArg', ['person required', 'seats minimum']],
  ['join', 'text', 'ArgsNotArrayOrObject', [' type']],
  ['join', null, 'ArgsNotArrayOrObject', [' type']],
  ['store', [], 'TooFewArgs', ['value required']],
  ['store', {}, 'MissingArg', ['value required']],
  ['store', [1n], 'DeserializeArgError', ['value type']],
  ['total', [1, -1, 'x'], 'DeserializeArgError', ['ages.1 minimum', 'ages.2 type']],
  ['total', {}, 'DeserializeArgError', ['ages minItems']],
  ['find', { id: -1 }, 'DeserializeArgError', ['id minimum']],
  ['find', { name: 'a', limit: 'x' }, 'DeserializeArgError', ['name minLength', 'limit type']],
])('%s with %p is %s', (name, args, kind, expected) => {
  expect(refusal(calls, name, args).kind).toBe(kind);
  expect(faults(calls, name, args)).toEqual(expected);
});

test('too many arguments are one issue, and a great many bad ones are cut short', () => {
  expect(faults(calls, 'total', Array(10_001).fill(1))).toEqual(['ages type']);
  expect(faults(calls, 'total', Array(1e6).fill(-1))).toHaveLength(100);
});

test('a result is held to its constraints', async () => {
  await expect(calls.callDynamic({ age: async () => -1 }, 'age')).rejects.toMatchObject({
    kind: 'SerializeResultError',
    issues: [{ path: [], rule: 'minimum' }],
  });
});

test("a missing context, and a method's own error, get no issues", () => {
  expect(thrownBy(() => calls.callDynamic({ join() {} }, 'join', [])).issues).toBeUndefined();
  const inner = dynamic_call<Pick<Api, 'store'>>({ validate: false });
  const store = () => inner.callDynamic({ store() {} }, 'store', []);
  expect(thrownBy(() => calls.callDynamic({ store }, 'store', [1])).issues).toBeUndefined();
});

describe('unknown keys and arguments', () => {
  const json = JSON.parse('{ "email": "ada@example.com", "age": 36, "__proto__": { "isAdmin": true } }');

  test('are dropped, or kept as ordinary keys', () => {
    expect(Object.keys(received(calls, 'invite', [json, 1])[0])).toEqual(['email', 'age', 'tags']);
    const [kept] = received(dynamic_call<Api>({ validate: true, unknownKeys: 'keep' }), 'invite', [json]);
    expect([Object.hasOwn(kept, '__proto__'), kept.isAdmin]).toEqual([true, undefined]);
  });

  test('are refused', () => {
    expect(faults(strict, 'invite', [json])).toEqual(['person.__proto__ unknownKey']);
    expect(faults(strict, 'invite', [ada, 1])).toEqual(['1 unknownKey']);
    expect(faults(strict, 'join', { person: ada, session: 'root', constructor: 1 })).toEqual([
      'session unknownKey',
      'constructor unknownKey',
    ]);
    expect(refusal(strict, 'invite', { person: ada, x: 1 }).message).toBe(
      'Method "invite": it takes no argument "x".',
    );
    expect(strict.method('invite').paramsSchema.additionalProperties).toBe(false);
  });

  test('are not what a skipped position or another overload takes', () => {
    expect(received(strict, 'audit', [1, 'root'])).toEqual([1]);
    expect(received(strict, 'find', ['ab', 1])).toEqual(['ab', 1]);
    expect(received(strict, 'find', { name: 'ab' })).toEqual(['ab', 5]);
  });
});

test('flattened arguments have the issues of their keys', () => {
  expect(received(flat, 'invite', ada)).toEqual([decodedAda]);
  expect(faults(flat, 'invite', { age: -1, x: 1 })).toEqual([
    'email required',
    'age minimum',
    'x unknownKey',
  ]);
  expect(faults(flat, 'invite')).toEqual(['email required', 'age required']);
  expect(flat.method('invite').params.validate(ada)).toEqual({ value: decodedAda });
});

test('params and result are schemas', () => {
  const { params, result, paramsSchema, resultSchema } = calls.method('join');
  expect(params.validate({ person: ada })).toEqual({ value: { person: decodedAda, seats: 2 } });
  expect(params['~standard'].validate({}).issues).toMatchObject([{ path: ['person'] }]);
  expect([params.schema, result.schema]).toEqual([paramsSchema, resultSchema]);
  expect(paramsSchema).toMatchObject({
    required: ['person'],
    properties: {
      person: { description: 'Who joins.', properties: { email: { format: 'email' } } },
      seats: { description: 'Their seats.', minimum: 1, default: 2 },
    },
  });
  expect(calls.method('age').resultSchema).toEqual({ type: 'integer', minimum: 0 });
  expect(calls.method('find').params.validate({ id: 1 })).toEqual({ value: { id: 1 } });
});

test('with validate: false, constraints and defaults are ignored', () => {
  const loose = dynamic_call<Api>({ validate: false });
  expect(received(loose, 'join', [{ email: '', age: -1 }])).toEqual(['session', { email: '', age: -1 }]);
});

describe('custom codecs', () => {
  const decimal: CustomCodec<Decimal, string> = { encode: String, decode: (text) => new Decimal(text) };
  const till = { add: (a: Decimal, b: Decimal) => a.plus(b) };
  const sums = dynamic_call<typeof till>({ validate: true, with: [decimal] });

  test('serve arguments and results, with validate or without', () => {
    for (const table of [sums, dynamic_call<typeof till>({ with: [decimal] })])
      expect(table.callDynamic(till, 'add', ['0.1', '0.2'])).toBe('0.3');
  });

  test('a throw is an issue, and the cause', () => {
    const error = thrownBy(() => sums.callDynamic(till, 'add', ['x', 1]));
    expect(error.issues.map(({ path }) => path)).toEqual([['a'], ['b']]);
    expect(error.cause.message).toMatch('Invalid argument: x');
  });

  test('params hands on JSON, so that a copy of its outcome is converted only once', () => {
    type Cents = number & { readonly unit: 'cents' };
    const cents: CustomCodec<Cents, number> = { encode: (sum) => sum / 100, decode: (sum) => sum * 100 };
    const shop = dynamic_call<{ pay(sum: Cents, at: Date): void }>({ validate: true, with: [cents] });
    const { params } = shop.method('pay');
    const json = { sum: 2, at: '1970-01-01' };
    for (const args of [
      params['~standard'].validate(json).value,
      params.validate(json).value,
      params.decode(json),
    ])
      expect(received(shop, 'pay', { ...args })).toEqual([200, new Date(0)]);
    expect(params.validate({ ...json, sum: 'two' }).issues).toMatchObject([{ path: ['sum'] }]);
    expect([params.is(json), params.is({}), params.encode(json)]).toEqual([true, false, json]);
  });
});

describe('without validate: true', () => {
  const plain = dynamic_call<Api>();

  test('constraints and defaults hold, and an error has its first issue', () => {
    expect(received(plain, 'join', [ada])).toEqual(['session', decodedAda, 2]);
    expect(faults(plain, 'join', [{ ...ada, age: -5 }, 0])).toEqual(['person.age minimum']);
    expect(faults(plain, 'join', [ada, 0])).toEqual(['seats minimum']);
  });

  test('unknownKeys refuses an extra argument', () => {
    const exact = dynamic_call<Api>({ unknownKeys: 'refuse' });
    expect(faults(exact, 'invite', [ada, 1])).toEqual(['1 unknownKey']);
    expect(faults(exact, 'invite', { person: ada, x: 1 })).toEqual(['x unknownKey']);
  });

  test("a proxy's codecs hold arguments and results to their constraints", async () => {
    const Client = dynamic_proxy<Api>({ codecs: true });
    const client = new Client((call) =>
      call.returnType.decode(call.getArgType(0).encode(call.argValues[0] ?? -1)),
    );
    expect(thrownBy(() => client.invite({ ...ada, age: -1 }))).toMatchObject({
      kind: 'Encode',
      path: ['age'],
    });
    await expect(client.age()).rejects.toMatchObject({ kind: 'Decode', issues: [{ rule: 'minimum' }] });
  });
});
