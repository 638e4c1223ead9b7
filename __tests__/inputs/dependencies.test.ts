import fs from 'node:fs';
import { asInNewProcess } from '../support/new-process';
import { nodeRequire, Project } from '../support/project';

const { Expander } = nodeRequire('./dist/src/integrations/engine/expander.js');
const { findChange } = nodeRequire('./dist/src/inputs/dependencies.js');

const MAIN = `import { type_of } from 'dynkit/macro';
import type { Pick1 } from './barrel';
import type { Sent } from 'mail';
export const { text } = type_of<[Pick1, Sent['size'], keyof Settings]>();`;

function setUp(files = {}) {
  const project = new Project({
    'tsconfig.json': { extends: './base.json' },
    'base.json': { compilerOptions: { lib: ['es5'] } },
    'main.ts': MAIN,
    'barrel/index.ts': "export * from './pick';",
    'barrel/pick.ts':
      "import type { Flag } from '../flag'; export type Pick1 = Flag extends true ? 'yes' : 'no';",
    'flag.ts': 'export type Flag = true;',
    'global.d.ts': "interface Settings extends Base {} type Base = import('./base-settings').Base;",
    'base-settings.ts': 'export interface Base { dark: 1 }',
    'unrelated.ts': 'export const a = 1;',
    'node_modules/mail/package.json': { name: 'mail', version: '1.0.0' },
    'node_modules/mail/index.d.ts': "export interface Sent { size: 'small' }",
    ...files,
  });
  const start = () => new Expander({});
  const expander = start();
  const expand = (by = expander) => by.expand(project.path('main.ts'), project.read('main.ts'));
  return { project, expand, start };
}

test.each([
  ["a conditional type's input", { 'flag.ts': 'export type Flag = false;' }, 'no'],
  ['a barrel', { 'barrel/index.ts': "export type Pick1 = 'other';" }, 'other'],
  ['a file that now wins an import', { 'barrel.ts': "export type Pick1 = 'winner';" }, 'winner'],
  ['an installed type', { 'node_modules/mail/index.d.ts': "export interface Sent { size: 'big' }" }, 'big'],
  ['what a global file imports', { 'base-settings.ts': 'export interface Base { light: 1 }' }, 'light'],
  ['a new global file', { 'more.d.ts': 'interface Settings { font: 1 }' }, 'keyof Settings'],
  [
    'a file that starts to augment',
    { 'unrelated.ts': 'export {}; declare global { interface Settings { font: 1 } }' },
    'keyof Settings',
  ],
])('expands again after a change to %s', (_, change, text) => {
  const { project, expand, start } = setUp();
  const before = expand().result.code;
  project.write(change);
  const { code } = expand(start()).result;
  expect(code).not.toBe(before);
  expect(code).toContain(text);
});

test('one specifier may lead to two files from one folder, in two referenced projects', () => {
  const part = (name) => ({
    [`tsconfig.${name}.json`]: {
      compilerOptions: { composite: true, outDir: `out/${name}`, paths: { own: [`./own-${name}.ts`] } },
      files: [`${name}.ts`, `own-${name}.ts`],
    },
    [`${name}.ts`]: "import type { Own } from 'own'; export type Part = Own;",
    [`own-${name}.ts`]: `export type Own = '${name}';`,
  });
  const { project, expand } = setUp({
    'tsconfig.json': {
      files: ['main.ts'],
      references: [{ path: 'tsconfig.a.json' }, { path: 'tsconfig.b.json' }],
    },
    ...part('a'),
    ...part('b'),
    'main.ts': `import { type_of } from 'dynkit/macro';
      import type { Part as A } from './a'; import type { Part as B } from './b'; type_of<[A, B]>();`,
  });
  expect(Object.keys(expand().dependencies.files)).toEqual(
    expect.arrayContaining([project.path('own-a.ts'), project.path('own-b.ts')]),
  );
});

test('depends on a base tsconfig, and not on unrelated files or times', () => {
  const { project, expand } = setUp();
  const { result, dependencies } = expand();
  project.write({
    'unrelated.ts': 'export const a = 2;',
    'new.ts': 'export {};',
    'flag.ts': project.read('flag.ts'),
  });
  expect(expand().result).toBe(result);
  project.write({ 'base.json': { compilerOptions: { lib: ['es2020'] } } });
  expect(findChange(dependencies)).toMatch(/base\.json has changed$/);
});

test('files with a byte-order mark, or in another encoding, do not look changed', () => {
  const { project, expand } = setUp({ 'barrel/index.ts': "\uFEFFexport * from './pick';\r\n" });
  fs.writeFileSync(project.path('flag.ts'), Buffer.from('// é\nexport type Flag = true;', 'latin1'));
  fs.writeFileSync(project.path('base-settings.ts'), `\uFEFF${project.read('base-settings.ts')}`, 'utf16le');
  const { result, dependencies } = expand();
  expect(result.code).toContain('dark');
  expect(findChange(dependencies)).toBeUndefined();
});

test.each([
  ['a wrong file', { 'barrel/index.ts': 'export {};' }, { 'barrel/index.ts': "export * from './pick';" }],
  ['a missing file', { 'barrel/index.ts': null }, { 'barrel/index.ts': "export * from './pick';" }],
  ['a broken tsconfig', { 'tsconfig.json': '{ "extends": ' }, { 'tsconfig.json': '{}' }],
])('a failure depends on %s', (_, fault, fix) => {
  const { project, expand } = setUp(fault);
  const { result, dependencies } = expand();
  expect(result.name).toBe('MacroError');
  expect(findChange(dependencies)).toBeUndefined();
  project.write(fix);
  expect(findChange(dependencies)).toBeDefined();
  expect(expand().result.code).toContain('yes');
});

test('a damaged or unwritable cache only costs time', () => {
  const { project, expand, start } = setUp();
  const { code } = expand().result;
  const entries = fs
    .readdirSync(project.path('node_modules/.cache'), { recursive: true })
    .filter((name) => name.endsWith('.entry'));
  expect(entries.length).toBeGreaterThan(2);
  for (const entry of entries) project.write({ [`node_modules/.cache/${String(entry)}`]: '{"value":' });
  expect(expand(start()).result.code).toBe(code);
  fs.rmSync(project.path('node_modules/.cache'), { recursive: true });
  project.write({ 'node_modules/.cache': 'a file' });
  expect(expand(start()).result.code).toBe(code);
});

test.each([
  ['a file that wins an import', { 'barrel.ts': "export type Pick1 = 'winner';" }],
  [
    'a package that exports another file',
    { 'node_modules/mail/package.json': { name: 'mail', types: 'b.d.ts' } },
  ],
  ["a base config behind a package's exports", { 'node_modules/cfg/real.json': { compilerOptions: {} } }],
  [
    'a package that exports another base',
    { 'node_modules/cfg/package.json': { exports: { './base': './b.json' } } },
  ],
])('a watcher is told of %s', (_, change) => {
  const { project, expand } = setUp({
    'tsconfig.json': { extends: 'cfg/base' },
    'node_modules/cfg/package.json': { exports: { './base': './real.json' } },
    'node_modules/cfg/real.json': { compilerOptions: { lib: ['es5'] } },
  });
  const { dependencies } = expand();
  expect(findChange(dependencies)).toBeUndefined();
  project.write(change);
  expect(findChange(dependencies)).toBeDefined();
});

test('the hash that is recorded is that of the text that was read, though the file changes during the expansion', () => {
  const { project } = setUp();
  const { transformMacros } = nodeRequire('./dist/src/integrations/engine/own-babel.js');
  const { outcomeOf } = nodeRequire('./dist/src/integrations/engine/outcome.js');
  const expand = () => {
    let file;
    transformMacros({
      file: project.path('main.ts'),
      text: MAIN,
      options: {},
      inspect: (seen) => (file = seen),
    });
    return outcomeOf(file);
  };
  const [first, second] = [expand(), expand()];
  project.write({ 'flag.ts': 'export type Flag = false;' });
  expect(findChange(first.dependencies)).toMatch(/flag\.ts has changed$/);
  // Now the checker has moved on, and no longer knows what the second expansion saw.
  const third = expand();
  expect(findChange(second.dependencies)).toBeDefined();
  expect(findChange(third.dependencies)).toBeUndefined();
});

function transformAnew(project, ...files) {
  return asInNewProcess((load) => {
    const { transform, isStale } = load('dynkit/transform');
    const results = files.map((file) => transform(project.read(file), project.path(file)));
    const isAnyStale = results.some(({ dependencies }) => isStale(dependencies));
    return { isAnyStale, code: results.map(({ code }) => code).join() };
  });
}

test('a new process starts the checker only for a change that may bear on its types', () => {
  const { project } = setUp({
    'tsconfig.json': { extends: './base.json', exclude: ['apart'] },
    'apart/deep/main.ts': MAIN.replace('./barrel', 'own'),
    'node_modules/own/index.d.ts': "export type Pick1 = 'outer';",
  });
  const run = (change = {}) => {
    project.write(change);
    const { started, result } = transformAnew(project, 'main.ts', 'apart/deep/main.ts');
    return { started, ...result };
  };
  const { code } = run();
  const warm = { started: false, isAnyStale: false, code };
  expect(run({ 'notes.md': '', 'flag.ts': project.read('flag.ts') })).toEqual(warm);
  expect(run({ 'unrelated.ts': 'export const a = 2;' })).toEqual(warm);
  expect(run({ 'apart/node_modules/own/index.d.ts': "export type Pick1 = 'inner';" }).code).toContain(
    'inner',
  );
  const nearer = { compilerOptions: { paths: { own: ['../barrel'] } }, include: ['.', '../global.d.ts'] };
  expect(run({ 'apart/tsconfig.json': nearer }).code).not.toContain('inner');
  expect(run({ 'new/more.d.ts': 'interface Settings { font: 1 }' }).code).toContain('font');
});

test('a search for packages follows what is installed', () => {
  const { project, expand, start } = setUp({
    'package.json': { name: 'app', optionalDependencies: { 'plug-a': '1' } },
    'main.ts': `import { discover_plugins } from 'dynkit/macro';
      discover_plugins({ packages: 'plug-*' }, { allowEmpty: true });`,
  });
  let { dependencies } = expand();
  const isImportedAfter = (change) => {
    expect(findChange(dependencies)).toBeUndefined();
    change();
    expect(findChange(dependencies)).toBe('other packages now match plug-*');
    const expansion = expand(start());
    ({ dependencies } = expansion);
    return expansion.result.code.includes('"plug-a"');
  };
  const setMain = (main) => () => project.write({ 'node_modules/plug-a/package.json': { main } });
  expect(isImportedAfter(setMain('a.js'))).toBe(true);
  expect(isImportedAfter(setMain('a.json'))).toBe(false);
  expect(isImportedAfter(() => project.write({ 'node_modules/plug-a/index.js': '' }))).toBe(true);
  expect(isImportedAfter(() => fs.rmSync(project.path('node_modules/plug-a'), { recursive: true }))).toBe(
    false,
  );
});

test('a lazy plugin that reads types needs no checker either, until something changes', () => {
  const plugin = (
    module,
  ) => `import { register_plugin } from 'dynkit/macro'; import { Tools } from '../tools';
    import { NAME } from '../${module}'; register_plugin(Tools, { name: NAME }, A);`;
  const { project } = setUp({
    'main.ts': `${MAIN}\nimport { discover_plugins } from 'dynkit/macro';
      discover_plugins('./plugins/*.ts', { lazy: true });`,
    'plugins/a.ts': plugin('a'),
    'plugins/b.ts': plugin('b'),
    'a/index.ts': "export const NAME = 'name-a';",
    'b.ts': "export const NAME = 'name-b';",
  });
  const run = (change = {}) => {
    project.write(change);
    const { started, result } = transformAnew(project, 'main.ts');
    return [result.isAnyStale, started, ...result.code.match(/name-\w+/g)];
  };
  expect(run()).toEqual([false, true, 'name-a', 'name-b']);
  expect(run()).toEqual([false, false, 'name-a', 'name-b']);
  expect(run({ 'unrelated.ts': 'export const a = 2;' })).toEqual([false, false, 'name-a', 'name-b']);
  expect(run({ 'a.ts': "export const NAME = 'name-winner';" })).toEqual([
    false,
    true,
    'name-winner',
    'name-b',
  ]);
  expect(run({ 'b.ts': "export const NAME = 'name-new';" })).toEqual([
    false,
    true,
    'name-winner',
    'name-new',
  ]);
});

test("Vite's server hears of an install, though its watcher tells of none", async () => {
  const { project, expand, start } = setUp({
    'package.json': { name: 'app', optionalDependencies: { 'plug-a': '1' } },
    'main.ts': `import { discover_plugins } from 'dynkit/macro';
      discover_plugins({ packages: 'plug-*' }, { allowEmpty: true });`,
  });
  const { ViteServerSync } = nodeRequire('./dist/src/integrations/bundlers/vite-server.js');
  const changed = new Promise((resolve) => {
    const watcher = { on() {}, add() {}, emit: (_, file) => resolve(file) };
    new ViteServerSync(watcher, start()).add(project.path('main.ts'), project.read('main.ts'), expand());
  });
  project.write({ 'node_modules/plug-a/package.json': { main: 'a.js' } });
  expect(await changed).toBe(project.path('main.ts'));
});
