import fs from 'node:fs';
import { nodeRequire, Project } from '../support/project';

const { Expander } = nodeRequire('./dist/src/integrations/expander.js');
const { findChange } = nodeRequire('./dist/src/inputs/dependencies.js');
const { DiskCache } = nodeRequire('./dist/src/project/cache.js');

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
  const start = () => new Expander({}, new DiskCache(project.path('node_modules/.cache')));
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
  const [entry] = fs.readdirSync(project.path('node_modules/.cache'));
  project.write({ [`node_modules/.cache/${entry}`]: '{"value":' });
  expect(expand(start()).result.code).toBe(code);
  fs.rmSync(project.path('node_modules/.cache'), { recursive: true });
  project.write({ 'node_modules/.cache': 'a file' });
  expect(expand(start()).result.code).toBe(code);
});
