import { discover_plugins } from 'dynkit/macro';
import { Greeters } from '../../../examples/plugins/greeter';
import { Project } from '../../support/project';

discover_plugins(['../../../examples/plugins/greeters/*.ts', '!../../../**/hi.ts']);

test('under Jest, plugins are imported from their sources', () => {
  expect(Greeters.entries().map(({ meta }) => meta.name)).toEqual(['hello', 'hey']);
});

const announce = (name) => `console.log('${name}'); export {};`;
const main = (call) => `import { discover_plugins } from 'dynkit/macro';\n${call};`;

test.each([
  ['a bundler', { caller: { name: '@rollup/plugin-babel' } }, '', './a.ts'],
  ['an unknown tool', {}, '', './a'],
  ['imports that name sources', {}, "import './b.ts';", './a.ts'],
  ['imports that name outputs', {}, "import './b.js';", './a.js'],
  ['the option', { options: { importExtension: '.mjs' }, caller: { name: 'babel-jest' } }, '', './a.mjs'],
])('the extension follows %s', (_, settings, imports, specifier) => {
  const project = new Project({ 'a.ts': '', 'main.ts': imports + main("discover_plugins('./a.*')") });
  expect(project.compile('main.ts', settings)).toContain(`require("${specifier}")`);
});

test.each([
  ['Node may get it as written', { env: { exclude: ['transform-dynamic-import'] } }, './a.js'],
  ['Babel turns it into require', {}, './a'],
  ['an unknown bundler takes it', { caller: { name: 'other', supportsDynamicImport: true } }, './a'],
  ['Jest runs it', { caller: { name: 'babel-jest' } }, './a.ts'],
])('the import() of a lazy plugin resolves where %s', (_, settings, specifier) => {
  const project = new Project({
    'a.ts': `import { register_plugin } from 'dynkit/macro'; import { Tools } from './tools';
      register_plugin(Tools, {}, A);`,
    'main.ts': main("discover_plugins('./a.*', { lazy: true })"),
  });
  expect(project.compile('main.ts', settings)).toContain(`("${specifier}")`);
});

test("packages are matched among the package's own dependencies", () => {
  const installed = [
    'app-plugin-b',
    'app-plugin-a',
    'app-plugin-off',
    'app-plugin-undeclared',
    '@scope/app-plugin-c',
    'other',
  ];
  const project = new Project({
    'package.json': {
      name: 'app',
      dependencies: { 'app-plugin-b': '1', 'app-plugin-off': '1', '@scope/app-plugin-c': '1', other: '1' },
      devDependencies: { 'app-plugin-a': '1' },
      optionalDependencies: { 'app-plugin-absent': '1' },
    },
    ...Object.fromEntries(
      installed.map((name) => [`node_modules/${name}/index.js`, `console.log('${name}');`]),
    ),
    'main.ts': main("discover_plugins({ packages: ['app-plugin-*', '@scope/*', '!*-off'] })"),
  });
  expect(project.build().node('out/main.js')).toBe('@scope/app-plugin-c\napp-plugin-a\napp-plugin-b\n');
});

test('exclusions also hold above the file', () => {
  const files = Object.fromEntries(
    ['a', '_b', 'node_modules/c/c'].map((name) => [`plugins/${name}.ts`, announce(name)]),
  );
  const project = new Project({
    ...files,
    'app/main.ts': main("discover_plugins(['../plugins/**/*.ts', '!**/_*.ts'])"),
  });
  expect(project.build().node('out/app/main.js')).toBe('a\n');
});

test('allowEmpty lets a pattern match nothing', () => {
  const source = `${main("discover_plugins('./none/*.ts', { allowEmpty: true })")} console.log(1);`;
  expect(new Project({ 'main.ts': source }).run()).toBe(1);
});

test.each([
  [['./p/**/*.ts', '!./p/(draft)/**', '!./p/[[...slug]]/**', '!**/(..)(..)photo/**'], 'a draft id'],
  [['./p/(draft)/*.ts', './p/[id]/*.ts'], '(draft) id'],
  [['./p/(draft|none)/*.ts', './p/!(b).ts'], 'a draft'],
])('%j reads the brackets in a folder name as written', (patterns, expected) => {
  const folders = {
    '(draft)': '(draft)',
    draft: 'draft',
    '[id]': 'id',
    '[[...slug]]': 'slug',
    '(..)(..)photo': 'photo',
  };
  const project = new Project({
    ...Object.fromEntries(
      Object.entries(folders).map(([folder, name]) => [`p/${folder}/x.ts`, announce(name)]),
    ),
    'p/a.ts': announce('a'),
    'main.ts': main(`discover_plugins(${JSON.stringify(patterns)})`),
  });
  expect(project.build().node('out/main.js').trim().split('\n').sort().join(' ')).toBe(expected);
});

test('a package with nothing to run is left out', () => {
  const manifests = {
    '@real/host-plugin-a': { main: 'lib/not-built-yet.js' },
    '@real/host-plugin-b': { exports: { types: './index.d.ts', import: './index.mjs' } },
    '@types/host-plugin-b': { main: '', types: 'index.d.ts' },
    '@other/host-plugin-types': { types: 'index.d.ts' },
    '@other/host-plugin-shapes': {
      exports: { '.': { types: './index.d.ts' }, './package.json': './package.json' },
    },
  };
  const names = Object.keys(manifests);
  const project = new Project({
    'package.json': { name: 'app', dependencies: Object.fromEntries(names.map((name) => [name, '1'])) },
    ...Object.fromEntries(names.map((name) => [`node_modules/${name}/package.json`, manifests[name]])),
    ...Object.fromEntries(names.map((name) => [`node_modules/${name}/index.d.ts`, ''])),
    'main.ts': main("discover_plugins({ packages: '@*/host-plugin-*' })"),
  });
  expect(project.compile('main.ts').match(/@\w+\/[\w-]+/g)).toEqual(names.slice(0, 2));
});
