import { Project } from '../../support/project';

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

const refused = new Project({
  ...Object.fromEntries(
    NO_JSON.map(([types], index) => [
      `case${index}.ts`,
      `${IMPORT}\n${types}\ntype_of<T>({ codecs: true });`,
    ]),
  ),
  'user.ts': 'export interface User {\nsave: () => void;\n}',
  'users.ts': `${IMPORT}\nimport type { User } from './user';\ntype_of<User[]>({ schemas: true });`,
  'proxy.ts': `${IMPORT}\ninterface T { on(listener: { call: () => void }): void }\ndynamic_proxy<T>({ codecs: true });`,
});

test.each(NO_JSON)('%s has no JSON form', (types, ...parts) => {
  const message = refused.error(`case${NO_JSON.findIndex(([one]) => one === types)}.ts`);
  for (const part of parts) expect(message).toContain(part);
});

test('the error shows the member in its own file, and the remedies', () => {
  expect(refused.error('users.ts')).toMatch(
    /user\.ts:2:1[^]*> 2 \| save[^]*a codec in the option `with`[^]*Omit/,
  );
});

test('a proxy with codecs offers @skip', () => {
  expect(refused.error('proxy.ts')).toMatch(/`listener`[^]*it is a function[^]*@skip/);
});

test('a type is written once a file, whichever macros use it', () => {
  const project = new Project({
    'main.ts': `${IMPORT}
      interface User { nickname: string; born: Date }
      interface Users { add(user: User): void; addAll(users: User[]): void }
      export default [type_of<User>({ codecs: true }), dynamic_call<Users>(), dynamic_proxy<Users>({ codecs: true })];`,
  });
  // Once to decode, and once to encode.
  expect(project.compile('main.ts').match(/value\.nickname/g)).toHaveLength(2);
});

test("users' variables and text do not disturb the code", () => {
  const names = ['a"b', "c'\\", '*/', '${x}', '\u2028', 'NAME', '%%x%%', '', '0', 'value', 'class'];
  const value = Object.fromEntries(names.map((name) => [name, name]));
  const quoted = names.map((name) => JSON.stringify(name));
  const project = new Project({
    'main.ts': `${IMPORT}
      const Array = 0, Object = 0, Map = 0, Set = 0, Promise = 0, undefined = 0, _Array = 0, _mismatch = 0, value = 0;
      interface Odd { ${quoted.map((name) => `${name}: ${name}`).join('; ')} }
      interface Api { ${quoted.map((name) => `${name}(value: Odd, args?: Set<1>, self?: Map<string, 1>): globalThis.Promise<Odd>`).join('; ')} }
      const calls = dynamic_call<Api>({ schemas: true });
      globalThis.Promise.all(calls.methods().map(({ name }) =>
        calls.callDynamic({ [name]: (odd) => odd }, name, { value: ${JSON.stringify(value)}, args: [1], self: { a: 1 } }),
      )).then((results) => console.log(JSON.stringify(results)));`,
  });
  expect(project.run()).toEqual(names.map(() => value));
});

test('codecs work before their module has run, in an import cycle', () => {
  const project = new Project({
    'main.ts': `${IMPORT}\nimport './other';\nexport function parse(json) { return type_of<number[]>({ codecs: true }).decode(json); }`,
    'other.ts': `import { parse } from './main';\nconsole.log(JSON.stringify(parse([1])));`,
  });
  expect(project.run()).toEqual([1]);
});

test('no message holds a path of this machine', () => {
  const project = new Project({
    'main.ts': `${IMPORT}\nexport default type_of<{ data: typeof import('./data') }>({ codecs: true });`,
    'data.ts': 'export const size = 1;',
  });
  expect(project.compile('main.ts')).not.toContain(project.directory);
  expect(project.compile('main.ts')).toContain('app/data');
});

test('half a surrogate pair in a literal is kept', () => {
  const source = `${IMPORT}\nconsole.log(JSON.stringify(type_of<'a\\ud800'>({ codecs: true }).decode('a\\ud800')));`;
  expect(new Project({ 'main.ts': source }).run()).toBe('a\ud800');
});

test('constraints and the fields of a schema are written once, however many uses have them', () => {
  refused.write({
    'shared.ts': `${IMPORT}
      interface Name { /** @minLength 3 */ first: string; /** @minLength 3 */ last: string }
      interface User { /** ${'A long description. '.repeat(10)} */ name: Name; names: Name[] }
      export default dynamic_call<{ add(user: User): User; first(): User }>({ validate: true });`,
  });
  const code = refused.compile('shared.ts');
  expect(code.match(/at least 3 characters/g)).toHaveLength(1);
  expect(code.match(/A long description/g)).toHaveLength(10);
  // One function copies a `Name` in both directions, and one checks it.
  expect(code.match(/= value\.first/g)).toHaveLength(2);
});
