// Each edit is followed by a build with the cache and by a cold one, which must agree.
import fs from 'node:fs';
import path from 'node:path';
import { asInNewProcess } from '../support/new-process';
import { nodeRequire, Project, temporaryDirectory } from '../support/project';

const checkerProcess = nodeRequire('./dist/src/typescript/process.js');
const { transformMacros } = nodeRequire('./dist/src/integrations/engine/own-babel.js');

const FILES = {
  'tsconfig.json': { compilerOptions: { lib: ['es5'], types: ['env'], allowJs: true } },
  'main.ts': `import { schema_of } from 'dynkit/macro';
    import type { Account, infer, narrowed, User } from './types';
    import { help } from './helper';
    export function greet(name: string): string { return 'hello ' + help(name); }
    const own = () => 'own' as const;
    export const schema = schema_of<{
      user: User; account: Pick<Account, 'kind'>; global: Settings; installed: Env;
      inferred: [ReturnType<typeof infer>, ReturnType<typeof own>, ReturnType<typeof narrowed>];
    }>();
    export function inner(): object { type Local = 'local'; return schema_of<Local>(); }`,
  'helper.ts': "import 'plain'; export const help = (name: string) => name;",
  'types/index.ts': "export * from './early'; export * from './user';",
  'types/early.ts': 'export type Early = 1;',
  'types/user.ts': `export interface User { /** The name. @minLength 1 */ name: string }
    export class Account {
      kind;
      constructor() { this.kind = true; }
      balance(): number { return 1; }
    }
    export class Plain { constructor(readonly size: number) { size += 1; } }
    export function written(): number { return 10; }
    export function infer() { return 'inferred' as const; }
    let state: 'on' | 'off' = 'on' as 'on' | 'off';
    state = 'on';
    export const narrowed = () => state;
    export function reset(): void { /* nothing */ }`,
  'settings.d.ts': 'interface Settings { dark: boolean }',
  'other.ts':
    "import 'plain';\nimport 'extras';\ninterface Settings { font: string }\nexport const other = () => 1;",
  'lonely.ts': 'interface Settings { lonely: string }\nexport {};',
  'script.test.ts': "test('a', () => { expect(1); });",
  'script.js': '/** @typedef {{ js: "first" }} FromJs */',
  'uses-js.d.ts': 'interface Settings extends FromJs {}',
  'data.ts': "import data from './data.json'; export default data;",
  'data.json': '{ "a": 1 }',
  ...Object.fromEntries(
    ['plain', 'extras', 'more', '@types/env', 'deep'].map((name) => [
      `node_modules/${name}/package.json`,
      { name },
    ]),
  ),
  'node_modules/plain/index.d.ts': 'export {};',
  'node_modules/extras/index.d.ts': 'export {}; declare global { interface Settings { extra: string } }',
  'node_modules/more/index.d.ts': 'export {}; declare global { interface Settings { more: string } }',
  'node_modules/@types/env/index.d.ts': "interface Env { mode: 'dev'; deep: import('deep').Deep }",
  'node_modules/deep/index.d.ts': "export type Deep = 'shallow';",
};

const expand = (file) =>
  transformMacros({ file, text: fs.readFileSync(file, 'utf8'), options: {}, inspect() {} }).code;

/** Nothing is remembered of a copy in another folder. */
function coldBuild(project) {
  const copy = path.join(temporaryDirectory(), 'app');
  fs.cpSync(project.directory, copy, { recursive: true, filter: (file) => !file.endsWith('.cache') });
  return expand(path.join(copy, 'main.ts'));
}

/** `edit` maps a file to its new text, to `null`, or to what is replaced in it. */
function buildAfter(project, edit) {
  const before = expand(project.path('main.ts'));
  for (const [file, change] of Object.entries(edit)) {
    if (Array.isArray(change)) expect(project.read(file)).toContain(change[0]);
    project.write({ [file]: Array.isArray(change) ? project.read(file).replace(...change) : change });
  }
  const spy = jest.spyOn(checkerProcess, 'withChecker');
  const code = expand(project.path('main.ts'));
  const usedChecker = spy.mock.calls.length > 0;
  spy.mockRestore();
  expect(code).toBe(coldBuild(project));
  return { usedChecker, hasChanged: code !== before };
}

describe('one edit after another', () => {
  const project = new Project(FILES);

  test.each([
    ['a file that nothing imports', { 'other.ts': ['=> 1', '=> 2'] }],
    ['a file that only a body uses', { 'helper.ts': ['=> name', '=> name.length'] }],
    ["a barrel's other member", { 'types/early.ts': 'export type Early = 2; export type Fresh = 3;' }],
    ['a body with a written type', { 'types/user.ts': ['return 10', 'const ten = 10;\nreturn ten'] }],
    ["a method's body", { 'types/user.ts': ['return 1;', 'return 2;'] }],
    ['a constructor whose fields have types', { 'types/user.ts': ['size += 1', 'size += 2'] }],
    ["a body in the macro's file", { 'main.ts': ["return 'hello '", "const _schema = 1;\nreturn 'hi '"] }],
    ['a test with no import', { 'script.test.ts': ['expect(1)', 'expect(2)'] }],
    ['a JSON module', { 'data.json': '{ "a": 2 }' }],
    ["a new import of the project's own", { 'data.ts': ['export', "import './types/user.js'; export"] }],
    ['a new import of a package that is in use', { 'data.ts': ['export', "import 'plain'; export"] }],
    ['a new module', { 'new/deep/a.ts': "import './b'; export {};", 'new/deep/b.ts': '' }],
    ['a deleted module', { 'data.ts': null }],
    [
      "a build's output",
      {
        'out/package.json': '{}',
        'out/main.js': "const { a } = require('dynkit');\nconst b = require('./other.js');",
        'out/other.js': 'exports.other = 1;',
        'out/other.d.ts': 'export declare const other: 1;',
        'out/bundle.js': '(() => {\n  var a = 1;\n})();',
      },
    ],
  ])('%s needs no checker', (_, edit) => {
    expect(buildAfter(project, edit).usedChecker).toBe(false);
  });

  test.each([
    ['a body that decides an inferred type', { 'types/user.ts': ["'inferred'", "'changed'"] }],
    ["such a body in the macro's file", { 'main.ts': ["'own'", "'mine'"] }],
    ['a body with a macro in it', { 'main.ts': ["'local'", "'moved'"] }],
    ["a constructor that decides a field's type", { 'types/user.ts': ['this.kind = true', 'this.kind = 1'] }],
    ['a body that ends a narrowing', { 'types/user.ts': ['/* nothing */', "state = 'off';"] }],
    ['a doc comment', { 'types/user.ts': ['@minLength 1', '@minLength 2'] }],
    ['a module that loses its last export', { 'lonely.ts': ['export {};', ''] }],
    ['a script that gains one', { 'lonely.ts': ['}', '}\nexport {};'] }],
    ['a test that begins to declare', { 'script.test.ts': ['test(', 'interface Settings { t: 1 }\ntest('] }],
    [
      'a new module, once it augments',
      { 'new/deep/b.ts': 'export {}; declare global { interface Settings { b: 1 } }' },
    ],
    ['a folder that goes with its globals', { 'new/deep/b.ts': null, 'new/deep/a.ts': null }],
    ['an import that is commented out', { 'other.ts': ["import 'extras'", "// import 'extras'"] }],
    ['an import in a body', { 'types/user.ts': ['return 2;', "void import('more'); return 2;"] }],
    ['a reference line', { 'other.ts': ['import', '/// <reference types="extras" />\nimport'] }],
    ['JSDoc types that nothing imports', { 'script.js': ['first', 'second'] }],
    ["a package's global types", { 'node_modules/@types/env/index.d.ts': ['dev', 'prod'] }],
    ['what those import', { 'node_modules/deep/index.d.ts': ['shallow', 'deeper'] }],
    [
      'a member that takes a name over in a barrel',
      { 'types/early.ts': ['export', 'export interface User { early: 1 }\nexport'] },
    ],
    ['a file that wins an import', { 'types.ts': "export * from './types/user';" }],
    ['a file that hides a declaration file', { 'settings.ts': 'export {};' }],
  ])('%s is seen', (_, edit) => {
    expect(buildAfter(project, edit)).toEqual({ usedChecker: true, hasChanged: true });
  });
});

test.each([
  ['a function that is called on the spot', '(() => { raw = 1; })();'],
  ['such a function with a written type', 'const done = ((): void => { raw = 1; })();'],
  ['the callback of an assertion', 'assertLike(raw, () => 1);'],
  ['what another declaration assigns', 'const first = (raw = imported);'],
  ['what it assigns in a call on the spot', 'const done = function () { raw = imported; }();'],
  ['what it asserts', 'const one = (assertLike(raw, () => imported), 0);'],
])('%s is seen to narrow a variable', (_, statement) => {
  const project = new Project({
    'tsconfig.json': { compilerOptions: { lib: ['es5'] } },
    'main.ts': `import { type_of } from 'dynkit/macro'; import type { value } from './value';
      export const { text } = type_of<typeof value>();`,
    'value.ts': `import { imported } from './imported';
      declare function assertLike<T>(value: unknown, sample: () => T): asserts value is T;
      declare let raw: string | number;
      ${statement}
      export const value = raw;`,
    'imported.ts': 'export const imported = 1;',
  });
  const file = statement.includes('imported') ? 'imported.ts' : 'value.ts';
  expect(buildAfter(project, { [file]: [' 1', " 'one'"] }).hasChanged).toBe(true);
});

describe.each([
  ['files', (name) => `./${name}`, (name) => `${name}.ts`],
  ['packages', (name) => name, (name) => `node_modules/${name}/index.d.ts`],
])('where two %s add to one interface', (_, specifierOf, fileOf) => {
  const importing = (...names) => names.map((name) => `import '${specifierOf(name)}';`).join(' ');
  const projectWith = (declaration, main) =>
    new Project({
      'b.ts': importing('y', 'x'),
      ...Object.fromEntries(
        ['base', 'x', 'y'].map((name) => [`node_modules/${name}/package.json`, { name }]),
      ),
      'node_modules/base/index.d.ts': 'export interface Source { first: string }',
      [fileOf('x')]: `import 'base'; ${declaration('x')}`,
      [fileOf('y')]: `import 'base'; ${declaration('y')}`,
      'main.ts': `import { schema_of, type_of } from 'dynkit/macro'; ${main}`,
    });
  const EDITS = [{ 'b.ts': importing('x', 'y') }, { 'a.ts': importing('y') }, { 'a.ts': null }];

  test.each([
    ['global', 'global', ''],
    ['augmenting', "module 'base'", "import type { Source } from 'base';"],
  ])('the order of imports decides which %s overload wins', (_kind, scope, imports) => {
    const project = projectWith(
      (name) => `declare ${scope} { interface Source { read(): '${name}' } }`,
      `${imports} declare const source: Source; const value = source.read(); type_of<[\`-\${typeof value}\`]>();`,
    );
    for (const edit of EDITS) expect(buildAfter(project, edit).hasChanged).toBe(true);
  });

  test('the order of imports changes no field, and starts no checker', () => {
    const project = projectWith(
      (name) => `declare global { interface Source { ${name}: string } }`,
      'schema_of<Source>();',
    );
    project.write({ 'c.ts': importing('x', 'y') });
    for (const edit of EDITS)
      expect(buildAfter(project, edit)).toEqual({ hasChanged: false, usedChecker: false });
  });
});

test("the order of imports decides between the globals in two packages' ambient modules", () => {
  const declaring = (name) => `declare module '${name}' { global { function read(): '${name}'; } }`;
  const project = new Project({
    'b.ts': '/// <reference types="y" />\n/// <reference types="x" />',
    'node_modules/x/index.d.ts': declaring('x'),
    'node_modules/y/index.d.ts': declaring('y'),
    'main.ts':
      "import { type_of } from 'dynkit/macro'; const value = read(); type_of<[`-${typeof value}`]>();",
  });
  const edit = { 'b.ts': '/// <reference types="x" />\n/// <reference types="y" />' };
  expect(buildAfter(project, edit).hasChanged).toBe(true);
});

test.each([
  ['under two specifiers', { 'x.ts': './base', 'y.ts': '@/base' }, ['./x', './y']],
  [
    'from two entries of a package',
    { 'node_modules/k/x.d.ts': '@/base', 'node_modules/k/y.d.ts': '@/base' },
    ['k/x', 'k/y'],
  ],
])('the order of imports decides between augmentations %s', (_, augmenting, specifiers) => {
  const importing = (list) => list.map((specifier) => `import '${specifier}';`).join(' ');
  const augmentations = Object.entries(augmenting).map(([file, specifier], index) => [
    file,
    `export {}; declare module '${specifier}' { interface Source { read(): ${index} } }`,
  ]);
  const project = new Project({
    'tsconfig.json': { compilerOptions: { lib: ['es5'], paths: { '@/*': ['./*'] } } },
    'node_modules/k/package.json': { name: 'k' },
    ...Object.fromEntries(augmentations),
    'a.ts': importing(specifiers),
    'base.ts': 'export interface Source {}',
    'main.ts': `import { type_of } from 'dynkit/macro'; import type { Source } from './base';
      type_of<[\`-\${ReturnType<Source['read']>}\`]>();`,
  });
  expect(buildAfter(project, { 'a.ts': importing(specifiers.toReversed()) }).hasChanged).toBe(true);
});

test('a global field that two packages declare alike leaves an edit of imports without the checker', () => {
  const project = new Project({
    'tsconfig.json': { compilerOptions: { lib: ['es5'], types: ['x', 'y'] } },
    'node_modules/@types/x/index.d.ts': 'interface ImportMeta { url: string }',
    'node_modules/@types/y/index.d.ts': 'interface ImportMeta { url: string; }',
    'a.ts': 'export {};',
    'b.ts': 'export {};',
    'main.ts': "import { type_of } from 'dynkit/macro'; type_of<1>();",
  });
  expect(buildAfter(project, { 'a.ts': "import './b';" }).usedChecker).toBe(false);
});

test.each([
  "(X | Y)['body']",
  "X['body'][] | Y['body'][]",
  "Partial<(X | Y)['body']>",
  'Holders[keyof Holders]',
])('the order of imports does not change which member of %s wins a tie', (type) => {
  const project = new Project({
    'a.ts': "import './x'; import './y';",
    'x.ts': 'export interface X { body: { a: string } }\nexport interface Same { a: string }',
    'y.ts': 'export interface Y { body: { b: string } }\nexport interface Same { b: string }',
    'main.ts': `import { type_of } from 'dynkit/macro';
        import type { Same as First, X } from './x';
        import type { Same as Second, Y } from './y';
        interface Holders { second: Second; first: First }
        const { decode } = type_of<${type}>({ codecs: true });
        const both = { a: '', b: '' };
        console.log(JSON.stringify([decode(${type.endsWith('[]') ? '[both]' : 'both'})].flat()));`,
  });
  const decoded = () => JSON.parse(project.evaluate(project.transform('main.ts').code));
  expect(decoded()).toEqual([{ a: '' }]);
  const swapped = new Project(
    Object.fromEntries(['x.ts', 'y.ts', 'main.ts'].map((file) => [file, project.read(file)])),
  );
  swapped.write({ 'a.ts': "import './y'; import './x';" });
  expect(JSON.parse(swapped.evaluate(swapped.transform('main.ts').code))).toEqual([{ a: '' }]);
});

test('an edit that is undone does not bring back what an import led to before', () => {
  const macro = (from) =>
    `import { type_of } from 'dynkit/macro'; import type { A } from '${from}'; type_of<[\`-\${A}\`]>();`;
  const project = new Project({
    'tsconfig.json': { compilerOptions: { lib: ['es5'] } },
    'main.ts': macro('./via'),
    'second.ts': macro('./a/index'),
    'via.ts': "export type { A } from './a';",
    'a/index.ts': "export type A = 'folder';",
  });
  expand(project.path('main.ts'));
  // Only another file is expanded meanwhile, and then nothing imports './a'.
  project.write({ 'via.ts': 'export type A = 1;', 'a/index.ts': "export type A = 'folder' ;" });
  expand(project.path('second.ts'));
  project.write({ 'a.ts': "export type A = 'file';", 'a/index.ts': "export type A = 'folder';" });
  project.write({ 'via.ts': "export type { A } from './a';" });
  expect(expand(project.path('main.ts'))).toContain('-file');
});

test('every macro that reads types can do without the checker', () => {
  const project = new Project({
    'main.ts': `import * as m from 'dynkit/macro';
      /** @minimum 0 */ type Count = number;
      interface Tree { size: Count; at: Date; big?: bigint; children: Tree[]; kind: 'a' | -1 | null; tags: Map<string, Set<1>> }
      interface Store { /** Loads. @cached 5 */ load(id: Count): Promise<Tree>; /** @mut */ save(tree: Tree): void }
      const LIMIT = true;
      const codec = { encode: (at: Date): number => +at, decode: (time: number): Date => new Date(time) };
      export const made = [
        m.dynamic_proxy<Store>(), m.dynamic_proxy<Store>({ codecs: LIMIT, errors: [RangeError] }),
        m.dynamic_call<Store>(), m.dynamic_call<Store>({ errors: [RangeError] }), m.dyn_trait<Store>(),
        m.mock_of<Store>(() => () => {}), m.type_of<Tree>({ codecs: true }), m.schema_of<Tree>({ with: [codec] }),
        m.clone_dyn<Tree>(), m.clone_dyn<Tree>({ declared: true }),
      ];
      export const Stores = m.dyn_inventory<Store, { name: string }>({ key: 'name', hooks: true });
      export const shared = m.process_local(0 as Count);
      @m.intercept((call) => call.proceed())
      export class Service { /** @cached */ run(count: number): number { return count + 1; } }`,
  });
  expect(buildAfter(project, { 'main.ts': ['count + 1', 'count\n+ 2'] })).toEqual({
    usedChecker: false,
    hasChanged: true,
  });
});

test('Babel and babel-plugin-macros share what either has read in another process, whatever the build writes', () => {
  const project = new Project(FILES);
  const startsChecker = (entry) =>
    asInNewProcess(() => {
      const { code } = project.transform('main.ts', { entry, caller: { name: '@babel/cli' } });
      project.write({ 'lib/main.js': code.match(/.*internal.*/)[0] });
    }).started;
  expect([startsChecker('plugin'), startsChecker('plugin')]).toEqual([true, false]);
  project.write({
    'main.ts': project.read('main.ts').replace('hello', 'hi'),
    'helper.ts': "import 'plain'; export const help = 1;",
  });
  expect(startsChecker('macros')).toBe(false);
});
