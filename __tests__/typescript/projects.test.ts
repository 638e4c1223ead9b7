import fs from 'node:fs';
import path from 'node:path';
import { buildError, Project, root } from '../support/project';

const describeType = (type, preamble = '') => `${preamble}
import { type_of } from 'dynkit/macro';
console.log(JSON.stringify(type_of<${type}>().text));`;
const run = (project, file, settings) => JSON.parse(project.evaluate(project.compile(file, settings)));
const user = { 'src/model/user.ts': 'export interface User { name: string | null }' };
const nameOfUser = (specifier) => describeType("User['name']", `import type { User } from '${specifier}';`);

test.each(
  Object.entries({
    'no tsconfig': [{ 'tsconfig.json': null }, './model/user'],
    'no tsconfig and no package.json': [{ 'tsconfig.json': null, 'package.json': null }, './model/user'],
    'an empty tsconfig': [{ 'tsconfig.json': '' }, './model/user'],
    'a tsconfig that leaves the file out': [{ 'tsconfig.json': { include: ['elsewhere'] } }, './model/user'],
    'paths from a base config': [
      {
        'tsconfig.json': { extends: './config/base' },
        'config/base.json': { compilerOptions: { paths: { '@/*': ['../src/*'] } } },
      },
      '@/model/user',
    ],
    'a base config from a package': [
      {
        'tsconfig.json': { extends: ['base/tsconfig.json'] },
        'node_modules/base/tsconfig.json': { compilerOptions: { baseUrl: '../../src' } },
      },
      'model/user',
    ],
    'options from TypeScript 4': [
      {
        'tsconfig.json': {
          compilerOptions: {
            baseUrl: 'src',
            paths: { '~*': ['model/*'] },
            moduleResolution: 'node',
            module: 'commonjs',
            target: 'es5',
            lib: ['es5'],
            strict: false,
            strictNullChecks: false,
            esModuleInterop: false,
            importsNotUsedAsValues: 'error',
            outFile: 'all.js',
          },
        },
      },
      '~user',
    ],
    'a path into a package, under moduleResolution node': [
      {
        'tsconfig.json': { compilerOptions: { moduleResolution: 'node' } },
        'node_modules/lib/package.json': { name: 'lib', exports: { '.': './index.js' } },
        'node_modules/lib/dist/user.d.ts': user['src/model/user.ts'],
      },
      'lib/dist/user',
    ],
    'the same, implied by module commonjs under TypeScript 5': [
      {
        'tsconfig.json': { compilerOptions: { module: 'commonjs' } },
        'node_modules/typescript/package.json': { name: 'typescript', version: '5.4.0' },
        'node_modules/lib/package.json': { name: 'lib', exports: { '.': './index.js' } },
        'node_modules/lib/dist/user.d.ts': user['src/model/user.ts'],
      },
      'lib/dist/user',
    ],
    nodenext: [{ 'tsconfig.json': { compilerOptions: { module: 'nodenext' } } }, './model/user.js'],
    'a solution of references': [
      {
        'tsconfig.json': {
          files: [],
          references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }],
        },
        'tsconfig.node.json': { include: ['vite.config.ts'] },
        'tsconfig.app.json': { include: ['src'], compilerOptions: { paths: { '@/*': ['./src/*'] } } },
      },
      '@/model/user',
    ],
    'a byte-order mark, CRLF, comments and trailing commas': [
      {
        'tsconfig.json':
          '\uFEFF{\r\n// réglages\r\n"compilerOptions": { "paths": { "@/*": ["./src/*",], }, },\r\n}',
        'package.json': '\uFEFF{\r\n"name": "app"\r\n}\r\n',
      },
      '@/model/user',
    ],
  }),
)('%s', (_, [files, specifier]) => {
  const project = new Project(
    { ...user, ...files, 'src/main.ts': nameOfUser(specifier) },
    { folder: 'a [b] {c,d} é *' },
  );
  expect(run(project, 'src/main.ts')).toBe('string | null');
});

test('a referenced project is read from its sources, unbuilt and through a link', () => {
  const project = new Project({
    'tsconfig.json': { include: ['src'], references: [{ path: './lib' }] },
    'lib/package.json': { name: 'lib', types: 'dist/index.d.ts' },
    'lib/tsconfig.json': { compilerOptions: { composite: true, rootDir: 'src', outDir: 'dist' } },
    'lib/src/index.ts': user['src/model/user.ts'],
    'src/main.ts': nameOfUser('lib'),
  });
  project.link('lib', project.path('lib'));
  expect(run(project, 'src/main.ts')).toBe('string | null');
});

test('installed @types are visible without `types`, as is the modern library under an old target', () => {
  const project = new Project(
    {
      'tsconfig.json': { compilerOptions: { target: 'es5' } },
      'main.ts': describeType('Map<Buffer, bigint>'),
    },
    { link: ['@types/node'] },
  );
  expect(project.run()).toBe('Map<Buffer<ArrayBufferLike>, bigint>');
});

test("the user's own TypeScript is not used", () => {
  const project = new Project({ 'main.ts': describeType('string[]') });
  project.link('typescript', path.join(root, 'node_modules/typescript-5.9'));
  expect(project.run()).toBe('string[]');
});

test.each(['main.tsx', 'main.mts', 'main.cts'])(
  '%s, with a byte-order mark, CRLF and non-ASCII text before the call',
  (file) => {
    const source = describeType('Été', "\uFEFF// 😀 日本語\ninterface Été { a: '𝒳' }").replaceAll(
      '\n',
      '\r\n',
    );
    expect(run(new Project({ [file]: source }), file)).toBe('Été');
  },
);

test('a project reached through a link gives the same output', () => {
  const project = new Project({
    ...user,
    'src/main.ts': describeType('User', "import type { User } from './model/user';"),
  });
  fs.symlinkSync(project.directory, project.path('../alias'));
  expect(project.compile('../alias/src/main.ts')).toBe(project.compile('src/main.ts'));
});

test("Babel's text is the truth, for that file alone", () => {
  const project = new Project({
    'a.ts': 'export type A = 1;',
    'main.ts': describeType('A', "import type { A } from './a';"),
  });
  expect(run(project, 'a.ts', { text: describeType('A', 'export type A = 2;') })).toBe('2');
  expect(run(project, 'main.ts')).toBe('1');
  expect(run(project, 'unsaved.ts', { text: project.read('main.ts') })).toBe('1');
  expect(run(project, undefined, { text: project.read('main.ts') })).toBe('1');
});

test('a long-lived process follows the disk', () => {
  const project = new Project({
    'a.ts': 'export type A = 1;',
    'barrel.ts': "export * from './a';",
    'main.ts': describeType(
      '[A, keyof Shared]',
      "import type { A } from './barrel'; declare global { interface Shared { x: 1 } }",
    ),
    'other.ts': describeType('A', "import type { A } from './barrel';"),
  });
  expect(run(project, 'main.ts')).toBe('[1, "x"]');
  project.write({ 'a.ts': 'export type A = 2;' });
  expect(run(project, 'other.ts')).toBe('2');
  project.write({ 'a.ts': null, 'a/index.ts': 'export type A = 3;' });
  expect(run(project, 'other.ts')).toBe('3');
  project.write({ 'main.ts': describeType("Shared['y']"), 'extra.d.ts': 'interface Shared { y: 4 }' });
  expect(run(project, 'main.ts')).toBe('4');
  project.write({ 'main.ts': describeType('B', "import type { B } from 'late';") });
  expect(project.error()).toContain('cannot resolve `B`');
  project.write({ 'node_modules/late/index.d.ts': 'export type B = 5;' });
  expect(run(project, 'main.ts')).toBe('5');
  project.write({
    'tsconfig.json': { compilerOptions: { paths: { late: ['./b.ts'] } } },
    'b.ts': 'export type B = 6;',
  });
  expect(run(project, 'main.ts')).toBe('6');
});

test.each(
  Object.entries({
    'a tsconfig with a syntax error': { 'tsconfig.json': '{ "compilerOptions": { "strict" true } }' },
    'a missing base config': { 'tsconfig.json': '{ "extends": "@tsconfig/absent" }' },
    'a package.json with a comment': { 'package.json': '// mine\n{}' },
  }),
)('%s stops the build', (_, files) => {
  const message = buildError("import { type_of } from 'dynkit/macro';\ntype_of<A>(); interface A {}", files);
  // Node's own words for bad JSON vary by version.
  expect(message.replace(/(?<=not valid JSON: )[^]*?\.(?=\n\n)/, '…')).toMatchSnapshot();
});
