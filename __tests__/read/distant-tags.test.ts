// A tag that stands away from the declaration which the checker gives holds all the same, or stops the build.
import { alone, type Check, outcomesOf } from './outcomes';

const DECLARATIONS = '/** @minimum 1 */ type Port = number;';

const calling = (members: string, values: unknown[]): Check => [
  `(() => {
    class Shop { ${members} }
    return (args) => dynamic_call<Shop>().callDynamic(new Shop(), 'pay', args);
  })()`,
  values,
];

test("a constraint holds on an overload's implementation and on a setter's parameter", () => {
  const overloads = 'pay(cents: number): void; pay(code: string, note: string): void;';
  const args = [[1], [0], ['', '']];
  const checks: Check[] = [
    calling(`${overloads} pay(/** @minimum 1 */ first: number | string) {}`, args),
    calling(`${overloads} pay(first: Port | string) {}`, args),
    ['schema_of<{ get n(): number; set n(/** @minimum 1 */ n: number) }>().decode', [{ n: 1 }, { n: 0 }]],
  ];
  expect(outcomesOf(DECLARATIONS, [checks])).toEqual([
    [true, false, true],
    [true, false, true],
    [true, false],
  ]);
});

test('a tag in a mapped type or on a destructured name stops the build', () => {
  const mapped = (comment: string, value = 'number') => `{ ${comment}\n [K in 'a' | 'b']?: ${value} }`;
  const stops: [Check, RegExp][] = [
    [
      [`schema_of<${mapped('/** @minimum 1 */')}>()`, []],
      /@minimum has no effect in a mapped type[^]*write the members out/,
    ],
    [
      [`schema_of<{ inner: ${mapped('/** @skip */')} & { id: 1 } }>()`, []],
      /@skip has no effect in a mapped type/,
    ],
    [
      [`dynamic_proxy<${mapped('/** @role admin */', '() => void')}>()`, []],
      /@role has no effect in a mapped type/,
    ],
    [
      calling('pay({ /** @minimum 1 */ n }: { n: number }) {}', []),
      /on a destructured name[^]*that field in the parameter's type/,
    ],
    [
      calling('pay({ a: [{ /** @skip */ b }] }: { a: [{ b?: 1 }] }) {}', []),
      /@skip has no effect on a destructured name/,
    ],
  ];
  const described: Check = [`schema_of<${mapped('/** A count.\n@see Port */')}>().decode`, [{ a: 0 }]];
  expect(outcomesOf(DECLARATIONS, alone([described, ...stops.map(([check]) => check)]))).toEqual([
    [true],
    ...stops.map(([, message]) => expect.stringMatching(message)),
  ]);
});

test("a function's marks and tags follow it through a wrapper, and those of its type's alias count", () => {
  const header = `/** @skip */ function wipe() {}
    /** @mut @role admin */ function clear() {}
    function read() {}
    const same = <F extends () => void>(action: F, onError?: () => void): F => action;
    const other = (action: () => void) => (): void => action();
    /** @role admin */ type Guarded = () => void;
    const api = {
      skipped: other(same(wipe)), kept: same(clear, read), changed: other(clear) as () => void,
      beside: same(read, wipe), typed: read as Guarded, size: String(wipe).length,
    };
    const passing = (test) => (name) => { if (!test(name)) throw { issues: [] }; };
    const calls = dynamic_call<typeof api>();
    const { members } = dynamic_proxy<Omit<typeof api, 'typed'> & { typed: Guarded }>();`;
  const names = ['skipped', 'kept', 'changed', 'beside', 'typed', 'size'];
  const checks: Check[] = [
    ['passing((name) => members.some((one) => one.name === name))', names],
    ["passing((name) => calls.method(name)?.selfType === 'mut')", names],
    ['passing((name) => members.some((one) => one.name === name && one.tags.role))', names],
  ];
  expect(outcomesOf('', [checks], { header })).toEqual([
    [false, true, true, true, true, true],
    [false, true, true, false, false, false],
    [false, true, true, false, true, false],
  ]);
});
