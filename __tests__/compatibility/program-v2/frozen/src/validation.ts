import type { Context, CustomCodec, DynamicCallError, Issue, Remote } from 'dynkit';
import { clone_dyn, dynamic_call, dynamic_proxy, schema_of } from 'dynkit/macro';
import { attempt } from './attempt.js';

/** @format email */
type Email = string;

class Money {
  constructor(readonly cents: number) {}
  toJSON(): number {
    return this.cents;
  }
  static fromJSON(cents: number): Money {
    return new Money(cents);
  }
}

const locale: CustomCodec<Intl.Locale, string> = { encode: String, decode: (tag) => new Intl.Locale(tag) };

interface Order {
  /** @minItems 1 @uniqueItems */ to: Email[];
  /** @integer @minimum 1 */ count: number;
  /** @multipleOf 0.01 */ rate: number;
  /** @maxLength 3 @pattern ^[a-z]+$ */ code: string;
  /** @default "2026-01-02T00:00:00.000Z" */ at: Date;
  price: Money;
  locale: Intl.Locale;
  bytes: Buffer;
  samples: Float64Array;
  extra: unknown;
  size: { width: number } | { radius: number };
  line: { kind: 'item'; id: bigint } | { kind: 'note'; text: string };
}

interface Formats {
  /** @format uri */ uri: string;
  /** @format uuid */ uuid: string;
  /** @format date */ date: string;
  /** @format time */ time: string;
  /** @format date-time */ dateTime: string;
  /** @format duration */ duration: string;
  /** @format hostname */ hostname: string;
  /** @format ipv4 */ ipv4: string;
  /** @format ipv6 */ ipv6: string;
}

interface Api {
  users: {
    invite(user: Context<string>, form: { to: Email; /** @default 7 */ days?: number }): Promise<string>;
    find(/** @minimum 1 */ id: number): string;
    find(name: string, exact: boolean): string;
  };
}

interface Tree {
  name: string;
  at: Date;
  tags: Set<string>;
  sizes: Map<string, number[]>;
  notes: Record<string, { text: string }>;
  other: unknown;
  children: Tree[];
}

const faults = (issues: readonly Issue[] = []) => issues.map(({ path, rule }) => `${path.join('.')} ${rule}`);

export function schemas() {
  const orders = schema_of<Order>({ unknownKeys: 'refuse', with: [locale] });
  const json = {
    to: ['a@b.co'],
    count: 1,
    rate: 19.99,
    code: 'abc',
    price: 250,
    locale: 'pt-BR',
    bytes: 'AQI=',
    samples: 'AAAAAAAA4D8=',
    extra: { any: [1] },
    size: { radius: 2 },
    line: { kind: 'item', id: '12' },
  };
  const order = orders.decode(json);
  const bad = { ...json, to: ['a', 'a'], count: 0.5, rate: 0.001, code: 'A', price: '', extra: 1n, more: 1 };
  const formats = schema_of<Formats>();
  const texts = {
    uri: 'https://example.com/',
    uuid: '123e4567-e89b-12d3-a456-426614174000',
    date: '2024-02-29',
    time: '08:30:00Z',
    dateTime: '2024-02-29T08:30:00Z',
    duration: 'P1D',
    hostname: 'example.com',
    ipv4: '192.0.2.1',
    ipv6: '2001:db8::1',
  };
  const kept = schema_of<{ /** @exclusiveMinimum 0 */ id: number }>({ unknownKeys: 'keep' });
  return {
    decoded: [
      order.at.getUTCFullYear(),
      order.price instanceof Money,
      order.locale.region,
      order.bytes[1],
      order.samples[0],
    ],
    encoded: orders.encode(order),
    is: [orders.is(order), orders.is(json)],
    faults: faults(orders.validate(bad).issues).sort(),
    thrown: attempt(() => orders.decode(bad)),
    formats: [
      formats.is(texts),
      formats.validate(Object.fromEntries(Object.keys(texts).map((key) => [key, '?']))).issues?.length,
    ],
    routes: ['/A/x', '/a/x'].map(schema_of<`/${Uppercase<string>}/${string}`>().is),
    kept: kept['~standard'].validate({ id: 1, more: 2 }),
    openApi: kept['~standard'].jsonSchema.input({ target: 'openapi-3.0' }).properties,
  };
}

export async function calls() {
  const api: Api = {
    users: {
      invite: async (user, { to, days }) => `${user} ${to} ${days}`,
      find: (key: number | string) => `user ${key}`,
    },
  };
  const served = dynamic_call<Api>({ validate: true, nested: true, flatten: true, unknownKeys: 'refuse' });
  const refusal = (name: string, args: unknown) => {
    try {
      return served.callDynamic(api, name, args, 'ada');
    } catch (error) {
      return faults((error as DynamicCallError).issues);
    }
  };
  const Client = dynamic_proxy<Remote<Api, true>>({ codecs: true, validate: false });
  const client = new Client(async (call) => {
    const args = call.argValues.map((value, index) => call.getArgType(index).encode(value));
    const name = [...call.path, call.funcName].join('.');
    return call.returnType.decode(await served.callDynamic(api, name, args, 'bob'));
  });
  return [
    await served.callDynamic(api, 'users.invite', { to: 'a@b.co' }, 'ada'),
    attempt(() => served.callDynamic(api, 'users.invite', { to: 'a@b.co' })),
    refusal('users.invite', { to: 'a', more: 1 }),
    refusal('users.find', [0]),
    refusal('users.find', ['ada', true]),
    served.method('users.invite')?.params.validate({ to: 'a@b.co' }),
    await client.users.invite({ to: 'a@b.co', days: 1 }),
  ];
}

/** An MCP server decodes the arguments with `params`, and then hands them to the call. */
export function decodedTwice() {
  const regions = { of: (locale: Intl.Locale) => locale.region };
  const served = dynamic_call<typeof regions>({ validate: true, with: [locale] });
  return served.callDynamic(regions, 'of', served.method('of')!.params.decode({ locale: 'pt-BR' }));
}

export function copies() {
  const copyTree = clone_dyn<Tree>({ declared: true });
  const leaf = {
    name: 'leaf',
    at: new Date(5),
    tags: new Set(['a']),
    sizes: new Map([['a', [1]]]),
    notes: { a: { text: 'note' } },
    other: [2],
    children: [] as Tree[],
    undeclared: true,
  };
  const copy = copyTree({ ...leaf, children: [leaf] }).children[0]!;
  leaf.sizes.get('a')!.push(2);
  leaf.other.push(3);
  leaf.children.push(leaf);
  return [
    [copy.at.getTime(), [...copy.tags], [...copy.sizes], copy.notes, copy.other, 'undeclared' in copy],
    attempt(() => copyTree(leaf)),
  ];
}
