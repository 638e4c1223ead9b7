// A type means the same to every macro that converts it.
import { dyn_inventory, dynamic_call, dynamic_proxy, schema_of, type_of } from 'dynkit/macro';

interface Order {
  /** @minimum 1 */ cents: number;
  /** @minlength 3 */ code?: string;
  /** @default 'en' */ language?: string;
  /** @format password */ secret?: string;
  /** @format int64 */ serial?: number;
  meta?: {};
  data?: unknown;
  link?: URL;
}

interface Shop {
  take(order: Order): void;
  give(): Order;
}

const calls = dynamic_call<Shop>({ schemas: true });
const proxied = dynamic_proxy<Shop>({ codecs: true });

function codecOfProxy() {
  let codec;
  new proxied((call) => void (codec = call.getArgType(0))).take({ cents: 1 });
  return codec;
}

const throughCalls = {
  decode(json) {
    let taken;
    void calls.callDynamic({ take: (order) => void (taken = order) }, 'take', [json]);
    return taken;
  },
  encode: (value) => calls.callDynamic({ give: () => value }, 'give', []),
};

describe.each([
  ['type_of', type_of<Order>({ codecs: true })],
  ['schema_of', schema_of<Order>()],
  ['dynamic_call', throughCalls],
  ['dynamic_proxy', codecOfProxy()],
])('to %s', (_, { decode, encode }) => {
  test('constraints hold in both directions', () => {
    for (const convert of [decode, encode]) {
      expect(() => convert({ cents: -5 })).toThrow('at least 1');
      expect(() => convert({ cents: 1, code: 'ab' })).toThrow('at least 3 characters');
    }
  });

  test('a default fills an absent value, and {} keeps its keys', () => {
    expect(decode({ cents: 1, meta: { a: 1 } })).toEqual({ cents: 1, language: 'en', meta: { a: 1 } });
  });

  test('unknown is whatever JSON.stringify writes without loss', () => {
    class Row {
      id = 1;
    }
    class Hidden {
      #id = 1;
      get id() {
        return this.#id;
      }
    }
    for (const convert of [decode, encode]) {
      for (const data of [
        new Map([[1, 2]]),
        [new Set()],
        { a: 1n },
        NaN,
        () => {},
        new Error('a'),
        new Hidden(),
      ])
        expect(() => convert({ cents: 1, data })).toThrow('expected JSON');
      for (const data of [new Date(0), [new Row()], { a: undefined }, { toJSON: () => 1 }, null])
        expect(convert({ cents: 1, data }).data).toBe(data);
    }
  });
});

test('every macro gives one JSON Schema, which descriptive formats reach', () => {
  const { schema } = schema_of<Order>();
  expect(type_of<Order>({ schemas: true }).schema).toEqual(schema);
  expect(calls.method('give').resultSchema).toEqual(schema);
  expect(schema.properties).toMatchObject({
    cents: { minimum: 1 },
    secret: { type: 'string', format: 'password' },
    serial: { type: 'number', format: 'int64' },
  });
});

test('validate: false turns off constraints and defaults, and changes nothing else', () => {
  const json = { cents: -5, meta: { a: 1 } };
  for (const { decode } of [
    type_of<Order>({ codecs: true, validate: false }),
    schema_of<Order>({ validate: false }),
  ]) {
    expect(decode(json)).toEqual(json);
    expect(() => decode({ cents: 1, data: new Map() })).toThrow('expected JSON');
  }
  const unchecked = dynamic_call<Shop>({ validate: false });
  expect(unchecked.callDynamic({ give: () => json }, 'give', [])).toEqual(json);
});

test('unknownKeys holds wherever there is a codec', () => {
  const json = { cents: 1, more: 2 };
  expect(type_of<Order>({ codecs: true, unknownKeys: 'keep' }).decode(json)).toMatchObject(json);
  const strict = dynamic_call<Shop>({ unknownKeys: 'refuse' });
  expect(() => strict.callDynamic({ take() {} }, 'take', [json])).toThrow('not allowed');
  expect(() => strict.callDynamic({ take() {} }, 'take', { order: { cents: 1 }, more: 2 })).toThrow('more');
});

test('a bigint past the limit is told the limit', () => {
  const { validate, decode, encode } = schema_of<{ n: bigint }>();
  const digits = '9'.repeat(4097);
  expect(validate({ n: digits }).issues).toEqual([
    { path: ['n'], rule: 'type', message: 'n must be a whole number of at most 4096 digits.' },
  ]);
  expect(() => decode({ n: digits })).toThrow('at most 4096 digits');
  expect(() => encode({ n: BigInt(digits) })).toThrow('at most 4096 digits');
});

test("an error's causes are sent, and an error is no empty dictionary", () => {
  const error = new Error('outer', { cause: new TypeError('middle', { cause: 404 }) });
  const { encode } = type_of<Error>({ codecs: true });
  expect(encode(error)).toEqual({
    name: 'Error',
    message: 'outer',
    cause: { name: 'TypeError', message: 'middle', cause: 404 },
  });
  error.cause = error;
  expect(() => encode(error)).toThrow('Cannot encode Error');
  for (const codec of [type_of<object>({ codecs: true }), type_of<Record<string, unknown>>({ codecs: true })])
    expect(() => codec.encode(new Error('lost'))).toThrow('Cannot encode');
});

test("a plugin's metadata is held to the constraint of a union's member, and may be a function", () => {
  const Plugins = dyn_inventory<{}, { /** @minimum 1 */ size?: number | null; make: { name: string } }>();
  const register = (meta) => () => Plugins.register(meta, () => ({}));
  expect(register({ size: null, make: Date })).not.toThrow();
  expect(register({ size: 0, make: Date })).toThrow('meta.size. Expected at least 1.');
  expect(register({ size: '1', make: Date })).toThrow('wrong meta.size.');
});
