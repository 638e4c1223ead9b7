import { pathToFileURL } from 'node:url';
import { loadPlugins } from 'dynkit/node';
import { Project } from '../support/project';

const tool = `const { plainInventory } = require('dynkit/internal/0.2-or-rebuild');
  exports.Tools = plainInventory({ id: 'tools', name: 'Tools', key: 'name', required: { methods: [], properties: [] } });
  exports.define = (name) => exports.Tools.register({ name }, () => ({}));`;
const commonJs = (name, more = '') => `require('tool').define('${name}');\n${more}`;
const esModule = (name, more = '') =>
  `import { Tools } from 'tool';\n${more}\nTools.register({ name: '${name}' }, () => ({}));`;

/** A project that depends on `packages`, each its files by path. */
function projectWith(packages, files = {}) {
  const all = Object.entries({ tool: { 'index.js': tool }, ...packages }).flatMap(([name, own]) =>
    Object.entries({ ...own, 'package.json': { name, ...own['package.json'] } }).map(([file, text]) => [
      `node_modules/${name}/${file}`,
      text,
    ]),
  );
  const dependencies = Object.fromEntries(Object.keys(packages).map((name) => [name, '1']));
  return new Project({ 'package.json': { name: 'app', dependencies }, ...Object.fromEntries(all), ...files });
}

function run(project, body) {
  const script = `import { loadPlugins } from 'dynkit/node'; import { Tools } from 'tool';
    const listing = () => Tools.entries().map(({ meta, source }) => meta.name + (source ? ' ' + Object.values(source).join(':') : ''));
    const load = async (where) => {
      const { loaded, failed } = await loadPlugins(where);
      return { loaded, failed: failed.map(({ name, error }) => name + ': ' + error.message), listing: listing() };
    };
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  return JSON.parse(project.node('--input-type=module', '-e', script));
}

test('every kind of package loads, in order of name, with its own source, and once', () => {
  const project = projectWith({
    'p-import-only': {
      'package.json': { exports: { import: './a.mjs' } },
      'a.mjs': esModule('b', 'await 0;'),
    },
    'p-common': { 'index.js': commonJs('a') },
    'p-dual': {
      'package.json': { exports: { '.': { require: './r.js', node: { import: './m.mjs' } } } },
      'm.mjs': esModule('c'),
    },
    'p-require-only': { 'package.json': { exports: { require: './r.js' } }, 'r.js': commonJs('d') },
    'p-typed': { 'package.json': { type: 'module', main: 'lib/main' }, 'lib/main.js': esModule('e') },
    'p-off': { 'index.js': commonJs('off') },
    '@scope/p-x': { 'index.js': commonJs('f') },
    '@types/p-x': { 'index.d.ts': '' },
    other: { 'index.js': commonJs('other') },
  });
  const call = "await load({ packages: ['{p,q}-*', '@*/p-?', '!*-off'] })";
  const [first, second] = run(project, `return [${call}, ${call}];`);
  expect(first).toEqual({
    loaded: ['@scope/p-x', 'p-common', 'p-dual', 'p-import-only', 'p-require-only', 'p-typed'],
    failed: [],
    listing: [
      'f @scope/p-x:index.js:1',
      'a p-common:index.js:1',
      'c p-dual:m.mjs:3',
      'b p-import-only:a.mjs:3',
      'd p-require-only:r.js:1',
      'e p-typed:lib/main.js:3',
    ],
  });
  expect(second).toEqual(first);
});

test('a module that outlasts the timeout fails alone, and what it registers later does not count', () => {
  const wait = `Tools.register({ name: 'early' }, () => ({}));
    await new Promise((resolve) => (globalThis.resume = resolve));`;
  const project = projectWith({
    'p-hangs': { 'package.json': { type: 'module' }, 'index.js': esModule('late', wait) },
    'p-works': { 'index.js': commonJs('works') },
  });
  const [outcome, afterwards, retry, refusal] = run(
    project,
    `const outcome = await load({ packages: 'p-*', timeout: 2000 });
     globalThis.resume();
     await import('p-hangs');
     return [outcome, listing(), await load({ packages: 'p-*' }), await load({ timeout: '1s' }).catch((error) => error.message)];`,
  );
  expect(outcome).toEqual({
    loaded: ['p-works'],
    failed: [
      'p-hangs: p-hangs did not load within its timeout of 2000 ms. Mend the plugin, or allow more time.',
    ],
    listing: ['works p-works:index.js:1'],
  });
  expect(afterwards).toEqual(outcome.listing);
  expect(retry.listing).toEqual(['early p-hangs:index.js:2', 'late p-hangs:index.js:4', ...outcome.listing]);
  expect(refusal).toBe('loadPlugins: the option timeout must be a number of milliseconds.');
});

test('a failed plugin does not take a shared preset away from a good one', () => {
  const dependencies = { preset: '1' };
  const project = projectWith({
    preset: { 'index.js': commonJs('preset') },
    'p-a': { 'package.json': { dependencies }, 'index.js': "require('preset'); throw new Error('No');" },
    'p-b': { 'package.json': { dependencies }, 'index.js': "require('preset');" },
  });
  expect(
    run(project, "return [await load({ modules: ['p-a'] }), await load({ modules: ['p-b'] })];"),
  ).toEqual([
    { loaded: [], failed: ['p-a: No'], listing: [] },
    { loaded: ['p-b'], failed: [], listing: ['preset preset:index.js:1'] },
  ]);
});

test('nor from a file that requires it', () => {
  const files = {
    'bad.cjs': "require('preset'); throw new Error('No');",
    'good.cjs': "require('./part.cjs');",
    'part.cjs': "require('preset');",
    'other.cjs': '',
  };
  const project = projectWith({ preset: { 'index.js': commonJs('preset') } }, files);
  const loads =
    "[await load({ modules: ['./bad.cjs', './other.cjs'] }), await load({ modules: ['./good.cjs'] })]";
  expect(run(project, `return ${loads};`).map(({ listing }) => listing)).toEqual([
    [],
    ['preset preset:index.js:1'],
  ]);
});

describe('an ES module that imports CommonJS that throws', () => {
  const project = projectWith({
    'p-native': {
      'package.json': { main: 'index.mjs' },
      'index.mjs': "import './binding.cjs';",
      'binding.cjs': "globalThis.meanwhile?.(); throw new Error('No binding');",
    },
  });
  const body =
    "const { failed } = await load({ packages: 'p-*' }); await new Promise(setImmediate); return failed;";

  test('fails alone', () => {
    expect(run(project, body)).toEqual(['p-native: No binding']);
  });

  test("hides no rejection of the program's own", () => {
    const meanwhile = "globalThis.meanwhile = () => Promise.reject(new Error('Our own'));";
    expect(() => run(project, meanwhile + body)).toThrow(/^Error: Our own/m);
  });
});

test('a package that is installed without its entry is said to be so, and one of types is passed over', () => {
  const project = projectWith({
    'p-no-main': { 'lib/index.js': commonJs('a') },
    'p-types': { 'package.json': { types: 'index.d.ts' }, 'index.d.ts': '' },
    'p-unbuilt': { 'package.json': { main: 'dist/index.js' } },
    'p-unbuilt-exports': { 'package.json': { exports: './dist/index.js' } },
  });
  expect(run(project, "return load({ packages: 'p-*' });").failed).toEqual(
    ['p-no-main', 'p-unbuilt', 'p-unbuilt-exports'].map((name) =>
      expect.stringMatching(
        `^${name}: The plugin ${name} is installed in .*, but the file to load is not there`,
      ),
    ),
  );
});

test.each([
  [{ package: 'p-*' }, 'there is no option package. The options are packages, modules, from, timeout.'],
  [{ from: 'file:///a%2Fb' }, 'file:///a%2Fb names no file on this machine.'],
])('the options %j are refused', async (options, message) => {
  await expect(loadPlugins(options)).rejects.toThrow(message);
});

test('modules are names, subpaths and paths, resolved from `from`', () => {
  const project = projectWith(
    {
      kit: {
        'package.json': { exports: { './rules/*': { import: './lib/*.mjs' } } },
        'lib/x.mjs': esModule('x'),
      },
    },
    { 'conf/é #1.mjs': esModule('local'), 'conf/site.json': '{}' },
  );
  const from = pathToFileURL(project.path('conf/site.json')).href;
  expect(
    run(
      project,
      `return load({ from: '${from}', modules: ['./é #1.mjs', 'absent', 'kit/rules/x', 'kit'] });`,
    ),
  ).toEqual({
    loaded: ['./é #1.mjs', 'kit/rules/x'],
    failed: [
      expect.stringMatching(/^absent: The plugin absent cannot be found from .*conf\. Install it/),
      expect.stringMatching(/^kit: /),
    ],
    listing: ['local app:conf/é #1.mjs:3', 'x kit:lib/x.mjs:3'],
  });
});

test('one that throws is taken back, but not a good plugin that it imported', () => {
  const project = projectWith({
    'p-a': { 'index.js': commonJs('a', "require('p-good'); require('p-later'); throw new Error('first');") },
    'p-b': {
      'package.json': { type: 'module' },
      'index.js': `${esModule('b')} await 0; throw new Error('second');`,
    },
    'p-c': { 'index.js': "require('p-a');" },
    'p-good': { 'index.js': commonJs('good') },
    'p-later': { 'index.js': "require('./rule.js');", 'rule.js': commonJs('later') },
  });
  const [first, second] = run(
    project,
    "return [await load({ packages: ['p-*', '!p-later'] }), await load({ packages: 'p-*' })];",
  );
  const failed = ['p-a: first', 'p-b: second', 'p-c: first'];
  expect(first).toEqual({ loaded: ['p-good'], failed, listing: ['good p-good:index.js:1'] });
  expect(second).toEqual({
    loaded: ['p-good', 'p-later'],
    failed,
    listing: ['good p-good:index.js:1', 'later p-later:rule.js:1'],
  });
});

test("what the program registers meanwhile, or afterwards, is not the package's", () => {
  const project = projectWith({
    slow: {
      'package.json': { type: 'module' },
      'index.js': `${esModule('slow', 'begin(); await gate;')} throw new Error('no');`,
    },
  });
  const body = `const begun = new Promise((resolve) => (globalThis.begin = resolve));
    globalThis.gate = begun.then(() => Tools.register({ name: 'own' }, Object));
    await load({ modules: ['slow'] });
    Tools.register({ name: 'after' }, Object);
    return listing();`;
  expect(run(project, body)).toEqual(['own', 'after']);
});

test.each([
  ['p-*', 'it takes an object'],
  [{ modules: 'a' }, 'the option modules must be a list of names.'],
  [{ packages: [1] }, 'the option packages must be a list of names.'],
  [{ packages: 'p-(a|b)' }, "'p-(a|b)' is no pattern of package names."],
  [{ from: '/no/such/folder' }, 'does not exist.'],
])('%j is refused', async (where, message) => {
  await expect(loadPlugins(where)).rejects.toMatchObject({
    kind: 'InvalidArgument',
    message: expect.stringContaining(message),
  });
});

test('a damaged package.json is named', async () => {
  const { directory } = new Project({ 'package.json': '{,}' });
  await expect(loadPlugins({ packages: '*', from: directory })).rejects.toThrow(
    'package.json is not valid JSON',
  );
});
