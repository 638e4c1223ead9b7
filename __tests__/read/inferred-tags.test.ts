// The checker forgets an alias of a primitive, so each way to a type without writing it must keep the alias's tags.
import { Project } from '../support/project';
import { alone, compiled, outcomesOf } from './outcomes';

/** Nothing imports these, so they are global, and are never run. */
const DECLARATIONS = `
/** @format email */ type Email = string;
/** @format uuid */ type Uuid = string;
declare const email: Email;
declare const either: Email | number;
declare const emails: Email[];
declare const user: { to: Email; /** @minLength 3 */ name: string };
declare function lookUp(to: Email, /** @minLength 3 */ name: string): Email;
declare function fetchEmail(): Promise<Email>;
declare function overloaded(kind: 'id'): Uuid;
declare function overloaded(): Email;
const copy = email;
const asserted = 'a@b.co' as Email;
const defaults = { email, to: email, fromCall: lookUp('', ''), id: overloaded('id'), read: user.to, computed: email + '' };
const narrowed = typeof either === 'string' ? { text: either } : { count: either };
async function make(to: Email) { return { to, awaited: await fetchEmail() }; }
const { to: unpacked = 'none' as Uuid } = {} as { to?: string };
class Mailer {
  #last = email;
  last() { return this.#last; }
  count(to: Email[]) { return to.length; }
  pick(to: Email[]) { return to.find((one) => one) ?? ''; }
}
declare function identity<T>(value: T): T;
const computed = { list: [email], spread: [...emails], fallback: user.to ?? email, given: identity<Email>(email) };
const merged = { ...user, extra: 'x' };
declare function unbox<T>(box: { value: T }): T;
type Perhaps<T> = T | null;
declare function orFail<T>(value: Perhaps<T>): T;
const aliased = orFail(email);
const guessed = unbox({ value: email });
declare const byName: Map<string, Email>;
const derived = { same: identity(email), got: byName.get('')!, kept: Array.from(emails.filter(Boolean).sort()), names: [user].map((one) => one.to), sizes: emails.map((one) => one.toUpperCase()) };
const unique = new Set(emails);
const listed = Array.from(byName.values());
const orNull = byName.get('') ?? null;
const mixed = [email, 'other'];
const { to: destructured } = user;
const [firstEmail] = emails;
const echoed = emails.map((one) => one);
declare namespace Addresses { const admin: Email; const motto: string }
declare class Letter { constructor(to: Email, body: string); static sender: Email; to: Email; body: string }
declare const book: Record<string, Email>;
const lookedUp = book.ada;
class Form { to = email; }
type Pair = [Email, Uuid];
type Key<T> = T extends 'user' ? Email : T extends 'order' ? Uuid : string;
type Present<T> = T extends null | undefined ? never : T;
type Kind<T> = T extends string ? string : number;
type Unwrap<T> = T extends (infer Item)[] ? Item : never;
type DeepPartial<T> = T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
type Getter<T> = () => T;
type Dictionary<T> = { [key: string]: T };
interface Box<T> { label: string; value: T }
type Finder<K> = { find(key: K): string; plain: { find(key: string): string }; orders: { find(key: K): string } };
type Check<K> = (key: K) => string;
declare class Accounts implements Store<Email> { find(key: string): string; all(keys: string[]): string; first(): string; check: Check<Uuid> }
interface Store<K> { find(key: K): string; all(keys: K[]): string; first(): K; check: (key: K) => string }
interface Users extends Store<Email> { orders: Store<Uuid>; plain: Store<string> }
`;

function projectWith(main: string): Project {
  return new Project({
    'declarations.ts': DECLARATIONS,
    'module.ts': 'export function find(key: Email): string { return key; }',
    'main.ts': `import { dynamic_call, schema_of } from 'dynkit/macro';\n${main}`,
  });
}

const EMAIL = 'must be an email address.';
const UUID = 'must be a UUID.';

/** A type, a value, and the end of what is said of that value. */
const cases: [string, unknown, string | null][] = [
  ['typeof email', 'x', EMAIL],
  ['typeof copy', 'x', EMAIL],
  ['typeof asserted', 'x', EMAIL],
  ['typeof emails', ['x'], EMAIL],
  ['(typeof emails)[number]', 'x', EMAIL],
  ['typeof user.to', 'x', EMAIL],
  ['typeof user.name', 'x', 'must be at least 3 characters long.'],
  ["(typeof defaults)['email']", 'x', EMAIL],
  ["Pick<typeof defaults, 'email'>", { email: 'x' }, EMAIL],
  ["Pick<typeof defaults, 'to'>", { to: 'x' }, EMAIL],
  ["Pick<typeof defaults, 'fromCall'>", { fromCall: 'x' }, EMAIL],
  ["Pick<typeof defaults, 'id'>", { id: 'x' }, UUID],
  ["Pick<typeof defaults, 'read'>", { read: 'x' }, EMAIL],
  ["Pick<typeof defaults, 'computed'>", { computed: 'x' }, null],
  ['typeof narrowed', { count: 1 }, null],
  ["Pick<typeof computed, 'list'>", { list: ['x'] }, EMAIL],
  ["Pick<typeof computed, 'spread'>", { spread: ['x'] }, EMAIL],
  ["Pick<typeof computed, 'fallback'>", { fallback: 'x' }, EMAIL],
  ["Pick<typeof computed, 'given'>", { given: 'x' }, EMAIL],
  ['typeof merged', { to: 'x', name: 'Ada', extra: 'x' }, EMAIL],
  ['typeof merged', { to: 'a@b.co', name: 'Ada', extra: 'x' }, null],
  ['Partial<typeof Addresses>', { admin: 'x' }, EMAIL],
  ['Partial<typeof Addresses>', { motto: 'x' }, null],
  ['typeof Letter.sender', 'x', EMAIL],
  ['ConstructorParameters<typeof Letter>', ['x', 'x'], EMAIL],
  ['Partial<InstanceType<typeof Letter>>', { to: 'x' }, EMAIL],
  ['Partial<InstanceType<typeof Letter>>', { body: 'x' }, null],
  ['typeof lookedUp', 'x', EMAIL],
  ["Pick<typeof derived, 'same'>", { same: 'x' }, EMAIL],
  ["Pick<typeof derived, 'got'>", { got: 'x' }, EMAIL],
  ["Pick<typeof derived, 'kept'>", { kept: ['x'] }, EMAIL],
  ["Pick<typeof derived, 'names'>", { names: ['x'] }, EMAIL],
  ["Pick<typeof derived, 'sizes'>", { sizes: ['x'] }, null],
  ['typeof guessed', 'x', EMAIL],
  ['typeof unique', ['x'], EMAIL],
  ['typeof listed', ['x'], EMAIL],
  ['typeof orNull', 'x', EMAIL],
  ['typeof destructured', 'x', EMAIL],
  ['typeof firstEmail', 'x', EMAIL],
  ['Unwrap<Email[]>', 'x', EMAIL],
  ['DeepPartial<Email[]>', ['x'], EMAIL],
  ["Key<'user' | 'order'>", 'a@b.co', null],
  ["Key<'user' | 'order'>", 'x', expect.stringMatching(/^must/)],
  ['Form', { to: 'x' }, EMAIL],
  ['ReturnType<typeof lookUp>', 'x', EMAIL],
  ['ReturnType<typeof overloaded>', 'x', EMAIL],
  ['Awaited<ReturnType<typeof fetchEmail>>', 'x', EMAIL],
  ['Awaited<ReturnType<typeof make>>', { to: 'x', awaited: 'a@b.co' }, EMAIL],
  ['Awaited<ReturnType<typeof make>>', { to: 'a@b.co', awaited: 'x' }, EMAIL],
  ['Parameters<typeof lookUp>', ['x', 'Ada'], EMAIL],
  ['Parameters<typeof lookUp>[0]', 'x', EMAIL],
  ['Parameters<typeof lookUp>[1]', 'x', 'must be at least 3 characters long.'],
  ['ReturnType<Getter<Email>>', 'x', EMAIL],
  ['Dictionary<Email>', { a: 'x' }, EMAIL],
  ['DeepPartial<Box<Email>>', { label: 'x', value: 'a@b.co' }, null],
  ['DeepPartial<Box<Email>>', { value: 'x' }, EMAIL],
  ['Pair[1]', 'x', UUID],
  ['Array<Email>[number]', 'x', EMAIL],
  ['Record<string, Email>[string]', 'x', EMAIL],
  ["Key<'user'>", 'x', EMAIL],
  ["Key<'order'>", 'x', UUID],
  ["Key<'other'>", 'x', null],
  ["{ a: Key<'user'>[]; b: Key<'order'>[] }", { a: ['a@b.co'], b: ['a@b.co'] }, UUID],
  ['Present<Email | null>', 'x', EMAIL],
  ['Kind<Email>', 'x', null],
  ['DeepPartial<{ inner: { to: Email } }>', { inner: { to: 'x' } }, EMAIL],
];

/** A type, a method, its arguments, and the same. The methods give 'x'. */
const calls: [string, string, unknown[], string | null][] = [
  ['Store<Email>', 'find', ['x'], EMAIL],
  ['Store<Email>', 'all', [['x']], EMAIL],
  ['Store<Email>', 'check', ['x'], EMAIL],
  ['Store<Email>', 'first', [], EMAIL],
  ['Store<string>', 'find', ['x'], null],
  ["Pick<Users, 'find'>", 'find', ['x'], EMAIL],
  ['Finder<Email>', 'find', ['x'], EMAIL],
  ['Finder<Email>', 'orders.find', ['x'], EMAIL],
  ['Finder<Email>', 'plain.find', ['x'], null],
  ['Accounts', 'find', ['x'], EMAIL],
  ['Accounts', 'check', ['x'], UUID],
  ["Pick<Mailer, 'last'>", 'last', [], EMAIL],
  ["typeof import('./module')", 'find', ['x'], EMAIL],
  ['Users', 'find', ['x'], EMAIL],
  ['Users', 'orders.find', ['x'], UUID],
  ['Users', 'plain.find', ['x'], null],
];

test('tags hold where a type is inferred, chosen or passed as an argument', () => {
  const json = JSON.stringify;
  const checks = [
    ...cases.map(([type, value]) => `schema_of<${type}>().decode(${json(value)})`),
    ...calls.map(
      ([type, name, args]) =>
        `dynamic_call<${type}>({ nested: true }).callDynamic(service, ${json(name)}, ${json(args)})`,
    ),
  ];
  const project =
    projectWith(`const store = { find: () => 'x', all: () => 'x', first: () => 'x', last: () => 'x', check: () => 'x' };
    const service = { ...store, orders: store, plain: store };
    function fault(check: () => unknown) {
      try { check(); return null; } catch (error: any) { return /must .*/.exec(error.issues[0].message)![0]; }
    }
    console.log(JSON.stringify([${checks.map((check) => `() => ${check}`).join(',\n')}].map(fault)));`);
  const faults = JSON.parse(project.evaluate(compiled(project, 'main.ts')));
  const rows = [...cases, ...calls];
  expect(rows.map((row, index) => [...row.slice(0, -1), faults[index]])).toEqual(rows);
});

test('the build stops where a value may have come from a constrained one, and nowhere else', () => {
  const doubtful = [
    'typeof aliased',
    'typeof mixed',
    'typeof echoed',
    'typeof unpacked',
    "ReturnType<Mailer['pick']>",
  ];
  const checks = [...doubtful, "ReturnType<Mailer['count']>"].map(
    (type) => [`schema_of<${type}>().decode`, [-1]] as const,
  );
  expect(outcomesOf(DECLARATIONS, alone(checks))).toEqual([
    ...doubtful.map(() => expect.stringMatching(/cannot tell whether @format [^]*Write that type out/)),
    [true],
  ]);
});

test('a total has none of the constraints of what it adds up', () => {
  const declarations = `
    /** @maximum 100 */ type Score = number;
    declare const scores: Score[];
    function sum() { return scores.reduce((total, one) => total + one, 0); }
    function added() { let total = scores[0]; for (const one of scores) total += one; return total; }
    function next() { let last = scores[0]; last++; return last; }
    function doubled() { let all = scores[0]; all = all * 2; return all; }
    function best() { return scores.reduce((a, b) => (a > b ? a : b)); }
    function first() { let one = scores[0]; { let one = 0; one += 1; } return one; }`;
  const checks = ['sum', 'added', 'next', 'doubled', 'best', 'first'].map(
    (name) => [`schema_of<ReturnType<typeof ${name}>>().decode`, [101]] as const,
  );
  expect(outcomesOf(declarations, [checks])).toEqual([[true], [true], [true], [true], [false], [false]]);
});
