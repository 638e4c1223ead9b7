// A field that has the type of a marked one has its mark, however the type gets there. If not, the build stops.
import { alone, type Check, outcomesOf } from './outcomes';

const DECLARATIONS = `
interface Account { id: number; /** @skip */ hash?: string }
interface Public { id: number; hash?: string }
interface Dto<T extends Public> { id: number; hash?: T['hash'] }
interface Holding<H> { id: number; hash?: H }
type Slot<H> = { id: number } & { [K in 'hash']?: H };
type Field<T, K extends keyof T> = T[K];
type HashOf<T extends Public> = NonNullable<T['hash']>;
type Inferred<T> = T extends { hash?: infer H } ? H : never;
type Maybe<T> = T | null;
type Copied<T> = { [K in Exclude<keyof T, 'z'>]?: T[K] };
type Outer<T extends Public> = { inner: { id: number; hash?: T['hash'] } };
interface Narrowed extends Copied<Account> { hash?: 'x' }
declare class Implementing implements Dto<Account> { id: number; hash?: string }
declare const account: Account;
declare const accounts: Account[];
const copied = { id: account.id, digest: account.hash };
const namesake = { hash: account.hash };
const echoed = accounts.map((one) => one);
type Handler = () => void;
interface Store { /** @skip */ wipe(): void; /** @skip */ drop: Handler; get: Handler }
interface Open { wipe(): void; get(): void }
interface Facade<T extends Store> { clear: T['drop']; get: T['get'] }
`;

const files = {
  'node_modules/bank/index.d.ts': `
    export interface Login { id: number; /** @skip */ hash?: string }
    export type Hash = Login['hash'];
    export interface Row { id: number; hash?: Hash }
    export interface Renamed { digest?: Hash }`,
};

// Each declares the field anew, so it may be meant for sending.
const redeclaring = [
  'Dto<Account>',
  'Partial<Dto<Account>>',
  'Dto<Dto<Account>>',
  "Holding<Account['hash']>",
  "{ id: number; hash?: Field<Account, 'hash'> }",
  '{ id: number; hash?: HashOf<Account> }',
  '{ id: number; hash?: Inferred<Account> }',
  "{ id: number; hash?: Maybe<Account['hash']> }",
  "{ id: number; hash?: Required<Account>['hash'] }",
  '{ id: number; hash?: typeof account.hash }',
  "Outer<Account>['inner']",
  "{ id: number; hash?: import('bank').Hash }",
  "Omit<Account, 'hash'> & { hash?: Account['hash'] }",
  'typeof namesake',
];
const skipping = [
  "{ id: number; /** @skip */ hash?: Account['hash'] }",
  "{ id: number } & Partial<Record<'hash', Account['hash']>>",
  '{ [K in keyof Public]: Account[K] }',
  'Copied<Account> & { hash?: string }',
  'Narrowed',
  'Implementing',
  "import('bank').Row",
];
const sending = ['Dto<Public>', 'Holding<string>', "{ id: Account['id']; hash?: HashOf<Public> }"];

const stopping: [string, RegExp][] = [
  ...redeclaring.map((type): [string, RegExp] => [type, /`hash` has the type of `hash`, and @skip cannot/]),
  ['{ digest?: HashOf<Account> }', /`digest` has the type of `hash`, and @skip cannot follow/],
  ["{ digest?: import('bank').Hash }", /`digest` has the type of `hash`/],
  ["import('bank').Renamed", /`digest` has the type of `hash`[^]*Omit/],
  ['typeof copied', /`digest` has the type of `hash`/],
  ["Record<'all', Account['hash']>", /renames `hash`/],
  ['{ [K in keyof Account as `${K}s`]: Account[K][] }', /renames `hash`/],
  ["{ hash?: (typeof echoed)[number]['hash'] }", /`hash` may have the type of `hash`/],
];

/** It passes if the decoded value has no secret. */
const leavesOut = (type: string, options: string): Check => [
  `(value) => {
    const decoded = schema_of<Array<${type}>>(${options}).decode([value]);
    if (JSON.stringify(decoded).includes('hash')) throw { issues: [] };
  }`,
  [{ id: 1, hash: 'x' }],
];

test('a mark follows a type through generic types, aliases and packages, with or without constraints', () => {
  const types = [...skipping, ...sending];
  const checks = types.flatMap((type) => [leavesOut(type, ''), leavesOut(type, '{ validate: false }')]);
  const methods = ['Facade<Store>', '{ [K in keyof Open]: Store[K] }', 'Copied<Store> & Open'].map(
    (type): Check => [
      `(name) => { if (!dynamic_call<${type}>().method(name)) throw { issues: [] }; }`,
      ['wipe', 'clear', 'get'],
    ],
  );
  // To the checker these are one type.
  const twins: Check = [
    `(value) => {
      const { own } = schema_of<{ other: Slot<string>; own: Slot<HashOf<Account>> }>({ validate: false }).decode(value);
      if (own.hash) throw { issues: [] };
    }`,
    [{ other: { id: 1 }, own: { id: 1, hash: 'x' } }],
  ];
  const stops = stopping.map(([type]): Check => [`schema_of<${type}>().decode`, []]);
  const outcomes = outcomesOf(DECLARATIONS, [[...checks, ...methods, twins], ...alone(stops)], { files });
  expect(checks.map((_, index) => [types[index >> 1], outcomes[index]])).toEqual(
    checks.map((_, index) => [types[index >> 1], [index >> 1 < skipping.length]]),
  );
  expect(outcomes.slice(checks.length)).toEqual([
    ...methods.map(() => [false, false, true]),
    [true],
    ...stopping.map(([, message]) => expect.stringMatching(message)),
  ]);
});
