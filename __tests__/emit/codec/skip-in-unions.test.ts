import { type_of } from 'dynkit/macro';
import { Project } from '../../support/project';

const ACCOUNT = 'interface Account { name: string; /** @skip */ hash?: string }';

const PROXY = 'dynamic_proxy<T>({ codecs: true })';

const LEAKING = [
  'Account | Record<string, unknown>',
  'Account | Record<string, string> | null',
  'Account | { name: string; hash: string }',
  'Account | { hash?: string }',
  'Account[] | Record<string, string>[]',
  'Account[] | unknown[]',
  'Set<Account> | Set<Record<string, string>>',
  '{ owner: Account } | { owner: unknown }',
  '{ owner?: Account } | Record<string, unknown>',
  'Record<string, Account> | { first: Record<string, string> }',
  "{ kind: 'a'; of: Account } | { kind: 'a' | 'b'; of: unknown }",
];

const source = (type, call) =>
  `import { dynamic_call, dynamic_proxy, type_of } from 'dynkit/macro';\n${ACCOUNT}\ntype T = ${type};\n${call};`;

const project = new Project({
  ...Object.fromEntries(
    LEAKING.map((type, index) => [`case${index}.ts`, source(type, 'type_of<T>({ codecs: true })')]),
  ),
  'keep.ts': source('Account | { name: string }', "type_of<T>({ codecs: true, unknownKeys: 'keep' })"),
  'results.ts': source('{ find(ids: string[]): Account; find(ids: number[]): unknown }', PROXY),
  'arguments.ts': source('{ save(one: Account): void; save(one: unknown): void }', PROXY),
  'call.ts': source('Account | Record<string, unknown>', 'dynamic_call<{ find(): Promise<T> }>()'),
});

test.each([...LEAKING.map((type, index) => [type, `case${index}.ts`]), ['kept keys', 'keep.ts']])(
  'a union stops the build if another member would carry a @skip field: %s',
  (_, file) => expect(project.error(file)).toContain('@skip on `hash` would not hold in'),
);

test('the message names both members, and the remedy', () => {
  expect(project.error('call.ts')).toContain(
    'A value of `Account` may also fit `Record<string, unknown>`, which keeps that field.',
  );
  expect(project.error('call.ts')).toContain('Tell the two apart with a field such as `kind`');
});

test.each(['results.ts', 'arguments.ts'])('an overload with unknown carries no @skip field: %s', (file) => {
  expect(project.error(file)).toContain('@skip on `hash` would not hold in the codec that overloads share.');
  expect(project.error(file)).toContain('Make the overloads separate methods');
});

test('a union builds, and leaves the field out, if no such member takes the value', () => {
  interface Account {
    name: string;
    /** @skip */ hash?: string;
  }
  interface Folder {
    entries: (Account | Folder)[];
  }
  type Open = { [key: string]: unknown };
  const ada = { name: 'Ada', hash: 'secret' };
  const codecs = [
    type_of<Account | (Open & { error: string })>({ codecs: true }),
    type_of<Account | Record<string, number>>({ codecs: true }),
    type_of<Account | { name: string; hash: string; role: string }>({ codecs: true }),
    type_of<Account | (Open & { /** @skip */ hash?: string })>({ codecs: true }),
    type_of<Account | { name?: string }>({ codecs: true }),
    type_of<Account | Folder | unknown[]>({ codecs: true }),
  ];
  for (const { encode } of codecs) expect(encode(ada)).toStrictEqual({ name: 'Ada' });
  const tagged = type_of<{ of: Account & { kind: 'a' } } | { of: Open & { kind: 'b' } }>({ codecs: true });
  expect(tagged.encode({ of: { ...ada, kind: 'a' } })).toStrictEqual({ of: { name: 'Ada', kind: 'a' } });
});
