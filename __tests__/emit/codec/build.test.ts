import { Project } from '../../support/project';
import { load } from './load';

const IMPORT = `import { dynamic_call, dynamic_proxy, type_of } from 'dynkit/macro';`;

const NO_JSON = [
  ['interface T { list: { onChange: () => void }[] }', '`list[].onChange`', 'it is a function'],
  ['interface T { pair: [string, symbol] }', '`pair[1]`', 'it is a symbol'],
  ['class Money { add() {} }\ninterface T { price: Money }', '`price`', '`Money` has the method `add`'],
  ['class T { #secret = 1 }', 'the non-public member `#secret`'],
  ['interface T { later: Promise<string> }', '`later`', '`Promise<string>` has'],
  ['declare const key: unique symbol;\ninterface T { [key]: 1 }', 'a member that a symbol names'],
  [
    'interface T { /** @skip */ password: string }',
    'the @skip member `password`, which can be left out only if it is optional',
  ],
  ['interface T { owner: { id: Missing } }', '`owner.id`', 'resolve'],
  ['interface Part extends Missing { id: 1 }\ninterface T { part: Part }', 'Missing', 'resolve'],
  ['type T = [1, (() => void)[]];', 'an element of element 1', 'it is a function'],
  ['type T = string[] & { total: number };', 'adds members to a built-in type'],
  ['type T = Uppercase<Lowercase<string>>;', 'no pattern can check'],
];

const ODD_NAMES = ['a"b', "c'\\", '*/', '${x}', '\u2028', 'NAME', '%%x%%', '', '0', 'value', 'class'];
const quoted = ODD_NAMES.map((name) => JSON.stringify(name));

const project = new Project({
  ...Object.fromEntries(
    NO_JSON.map(([types], index) => [
      `case${index}.ts`,
      `${IMPORT}\n${types}\ntype_of<T>({ codecs: true });`,
    ]),
  ),
  'user.ts': 'export interface User {\nsave: () => void;\n}',
  'users.ts': `${IMPORT}\nimport type { User } from './user';\ntype_of<User[]>({ schemas: true });`,
  'proxy.ts': `${IMPORT}\ninterface T { on(listener: { call: () => void }): void }\ndynamic_proxy<T>({ codecs: true });`,
  'once.ts': `${IMPORT}
    interface User { nickname: string; born: Date }
    interface Users { add(user: User): void; addAll(users: User[]): void }
    export default [type_of<User>({ codecs: true }), dynamic_call<Users>(), dynamic_proxy<Users>({ codecs: true })];`,
  'odd.ts': `${IMPORT}
    const Array = 0, Object = 0, Map = 0, Set = 0, Promise = 0, undefined = 0, _Array = 0, _mismatch = 0, value = 0;
    interface Odd { ${quoted.map((name) => `${name}: ${name}`).join('; ')} }
    interface Api { ${quoted.map((name) => `${name}(value: Odd, args?: Set<1>, self?: Map<string, 1>): globalThis.Promise<Odd>`).join('; ')} }
    module.exports = dynamic_call<Api>({ schemas: true });`,
  'cycle.ts': `${IMPORT}\nexport { early } from './early';\nexport function parse(json) { return type_of<number[]>({ codecs: true }).decode(json); }`,
  'early.ts': `import { parse } from './cycle';\nexport const early = parse([1]);`,
  'module.ts': `${IMPORT}\nexport default type_of<{ data: typeof import('./data') }>({ codecs: true });`,
  'data.ts': 'export const size = 1;',
  'surrogate.ts': `${IMPORT}\nexport const { decode } = type_of<'a\\ud800'>({ codecs: true });`,
  'shared.ts': `${IMPORT}
    interface Name { /** @minLength 3 */ first: string; /** @minLength 3 */ last: string }
    interface User { /** ${'A long description. '.repeat(10)} */ name: Name; names: Name[]; alias: Name | null }
    export default dynamic_call<{ add(user: User): User; first(): User }>({ validate: true });`,
});

test.each(NO_JSON)('%s has no JSON form', (types, ...parts) => {
  const message = project.error(`case${NO_JSON.findIndex(([one]) => one === types)}.ts`);
  for (const part of parts) expect(message).toContain(part);
});

test('the error shows the member in its own file, and the remedies', () => {
  expect(project.error('users.ts')).toMatch(
    /user\.ts:2:1[^]*> 2 \| save[^]*a codec in the option `with`[^]*Omit/,
  );
});

test('a proxy with codecs offers @skip', () => {
  expect(project.error('proxy.ts')).toMatch(/`listener`[^]*it is a function[^]*@skip/);
});

test('a type is written once a file, whichever macros use it', () => {
  // Once to decode, and once to encode.
  expect(project.compile('once.ts').match(/value\.nickname/g)).toHaveLength(2);
});

test("users' variables and text do not disturb the code", async () => {
  const value = Object.fromEntries(ODD_NAMES.map((name) => [name, name]));
  const calls = load(project, 'odd.ts');
  const call = ({ name }) =>
    calls.callDynamic({ [name]: (odd) => odd }, name, { value, args: [1], self: { a: 1 } });
  expect(await Promise.all(calls.methods().map(call))).toEqual(ODD_NAMES.map(() => value));
});

test('codecs work before their module has run, in an import cycle', () => {
  expect(load(project, 'cycle.ts', 'early.ts').early).toEqual([1]);
});

test('no message holds a path of this machine', () => {
  const code = project.compile('module.ts');
  expect(code).not.toContain(project.directory);
  expect(code).toContain('app/data');
});

test('half a surrogate pair in a literal is kept', () => {
  expect(load(project, 'surrogate.ts').decode('a\ud800')).toBe('a\ud800');
});

test('constraints and the fields of a schema are written once, however many uses have them', () => {
  const code = project.compile('shared.ts');
  expect(code.match(/at least 3 characters/g)).toHaveLength(1);
  expect(code.match(/A long description/g)).toHaveLength(10);
  // One function copies each of these types in both directions, and one checks it.
  expect(code.match(/= value\.first/g)).toHaveLength(2);
  expect(code.match(/= value\.alias/g)).toHaveLength(2);
});
