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

function run(project, body, ...flags) {
  const script = `import fs from 'node:fs'; import { createRequire } from 'node:module';
    import { loadPlugins } from 'dynkit/node'; import { Tools } from 'tool';
    const require = createRequire(process.cwd() + '/');
    const names = () => Tools.entries().map(({ meta }) => meta.name).join(' ');
    const listing = () => Tools.entries().map(({ meta, source }) => meta.name + (source ? ' ' + Object.values(source).join(':') : ''));
    const load = async (where) => {
      const { loaded, failed } = await loadPlugins(where);
      return { loaded, failed: failed.map(({ name, error }) => name + ': ' + error.message), listing: listing() };
    };
    console.log(JSON.stringify(await (async () => { ${body} })()));`;
  return JSON.parse(project.node(...flags, '--input-type=module', '-e', script));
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
    `const outcome = await load({ packages: 'p-*', timeout: 100 });
     while (!globalThis.resume) await new Promise(setImmediate);
     globalThis.resume();
     await import('p-hangs');
     return [outcome, listing(), await load({ packages: 'p-*' }), await load({ timeout: '1s' }).catch((error) => error.message)];`,
  );
  expect(outcome).toEqual({
    loaded: ['p-works'],
    failed: [
      'p-hangs: p-hangs did not load within its timeout of 100 ms. Mend the plugin, or allow more time.',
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
  [
    { package: 'p-*' },
    'there is no option package. The options are packages, modules, from, timeout, fresh.',
  ],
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
  ['p-*', 'the options must be an object'],
  [{ modules: 'a' }, 'the option modules must be a list of names.'],
  [{ packages: [1] }, 'the option packages must be a pattern or a list of them.'],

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

test('a package gives the file that `import` picks, and a folder may have only exports', () => {
  const files = { 'sync.mjs': esModule('sync'), 'dev.mjs': esModule('dev'), 'else.mjs': esModule('else') };
  const exports = { development: './dev.mjs', 'module-sync': './sync.mjs', default: './else.mjs' };
  const project = projectWith(
    { dual: { 'package.json': { exports }, ...files } },
    { 'shout/package.json': { exports: { import: './main.mjs' } }, 'shout/main.mjs': esModule('shout') },
  );
  const body = "await load({ modules: ['dual', './shout'] }); await import('dual'); return names();";
  expect([run(project, body), run(project, body, '-C', 'development')]).toEqual(['sync shout', 'dev shout']);
});

test('listed modules run in the order listed, after the others, and follow the latest list', () => {
  const project = projectWith(
    { 'p-z': { 'index.js': commonJs('z') }, 'a-package': { 'index.js': commonJs('package') } },
    {
      'typescript.mjs': esModule('typescript', "import './minify.mjs'; import './part.mjs';"),
      'part.mjs': esModule('part'),
      'minify.mjs': esModule('minify'),
      'banner.cjs': commonJs('banner'),
    },
  );
  const body = `const order = async (...modules) => (await load({ packages: 'p-*', modules }), names());
    return [
      await order('./typescript.mjs', './minify.mjs', 'a-package'),
      await order('./minify.mjs'),
      await order('./banner.cjs', 'a-package', './minify.mjs', './typescript.mjs'),
    ];`;
  expect(run(project, body)).toEqual([
    'z part typescript minify package',
    'z part typescript minify package',
    'z banner package minify part typescript',
  ]);
});

test('a module that registers nothing has failed, unless its plugins were there already', () => {
  const project = projectWith(
    {},
    {
      'empty.cjs': "require('tool'); module.exports = { name: 'empty' };",
      'empty.mjs': "import 'tool'; export default { name: 'empty' };",
      'early.mjs': esModule('early'),
      'good.mjs': esModule('good'),
      'preset.mjs': "import './good.mjs';",
    },
  );
  const body = `Tools.register({ name: 'built-in' }, Object); await import('./early.mjs');
    const modules = ['./empty.cjs', './empty.mjs', './early.mjs', './good.mjs', './preset.mjs'];
    return [await load({ modules }), await load({ modules })];`;
  const [first, second] = run(project, body);
  expect(first.loaded).toEqual(['./early.mjs', './good.mjs', './preset.mjs']);
  expect(first.failed).toEqual(
    ['./empty.cjs', './empty.mjs'].map((name) =>
      expect.stringContaining(`The plugin ${name} registered nothing.`),
    ),
  );
  expect(second).toEqual(first);
});

test('the lists stay true when a failed module goes on', () => {
  const project = projectWith(
    {},
    {
      'throws.cjs': "setTimeout(() => { require('tool').define('ghost'); fired(); }); throw new Error('No');",
      'slow.mjs': "import './part.mjs';",
      'part.mjs': esModule('slow', 'await gate;'),
    },
  );
  const body = `let open; globalThis.gate = new Promise((resolve) => (open = resolve));
    const timer = new Promise((resolve) => (globalThis.fired = resolve));
    await load({ modules: ['./throws.cjs'] });
    await timer;
    const first = await load({ modules: ['./slow.mjs'], timeout: 200 });
    open(); await import('./slow.mjs');
    return [first.loaded, names(), await load({ modules: ['./slow.mjs'] })];`;
  expect(run(project, body)).toEqual([
    [],
    '',
    { loaded: ['./slow.mjs'], failed: [], listing: ['slow app:part.mjs:3'] },
  ]);
});

describe.each([
  ['CommonJS', 'p.cjs', commonJs],
  ['an ES module', 'p.mjs', (name, more = '') => `${esModule(name)}\n${more}`],
  ['an ES module that only its syntax shows', 'p.js', (name, more = '') => `${esModule(name)}\n${more}`],
  [
    'a module with register_plugin',
    'p.cjs',
    (name, more = '') =>
      `require('dynkit/internal/0.2-or-rebuild').pluginModule('app', '', 'p.cjs')(1, require('tool').Tools, { name: '${name}' }, Object);\n${more}`,
  ],
])('fresh, for %s', (_, file, plugin) => {
  test('replaces its entries in place, and keeps them if it fails', () => {
    const project = projectWith({}, { 'after.cjs': commonJs('after') });
    const fails = "throw new Error('No');";
    const edits = [
      plugin('zero', fails),
      plugin('one'),
      plugin('one'),
      plugin('two', 'seen.push(names());'),
      plugin('three', fails),
      'syntax error',
      '',
      plugin('four'),
    ];
    const body = `const steps = []; Object.assign(globalThis, { names, seen: [] });
      const modules = ['./${file}'];
      fs.writeFileSync('${file}', ${JSON.stringify(edits[0])});
      await load({ modules: [...modules, './after.cjs'] });
      for (const text of ${JSON.stringify(edits)}) {
        fs.writeFileSync('${file}', text);
        steps.push((await load({ modules, fresh: true })).failed.length + ' ' + names());
      }
      return [steps, seen, await load({ modules }).then(({ failed }) => failed.length + ' ' + names())];`;
    expect(run(project, body, '--no-warnings')).toEqual([
      [
        '1 after',
        '0 one after',
        '0 one after',
        '0 two after',
        '1 two after',
        '1 two after',
        '1 two after',
        '0 four after',
      ],
      ['one after'],
      '0 four after',
    ]);
  });
});

test('a module that runs again after require.cache was cleared replaces its entries, and fresh runs no import again', () => {
  const project = projectWith(
    {},
    { 'p.cjs': commonJs('one', "require('./part.cjs');"), 'part.cjs': commonJs('part') },
  );
  const body = `const modules = ['./p.cjs']; await load({ modules });
    fs.writeFileSync('part.cjs', ${JSON.stringify(commonJs('edited'))});
    await load({ modules, fresh: true });
    const afterFresh = names();
    for (const file of ['./p.cjs', './part.cjs']) delete require.cache[require.resolve(file)];
    await load({ modules });
    return [afterFresh, names()];`;
  expect(run(project, body)).toEqual(['one part', 'one edited']);
});

test('so does one that a plain require runs again, while a true clash stays one', () => {
  const project = projectWith({}, { 'p.cjs': commonJs('one'), 'q.cjs': commonJs('other') });
  const body = `const seen = [];
    const edit = (...keys) => {
      fs.writeFileSync('p.cjs', keys.map((key) => key ? 'require("tool").define("' + key + '");' : 'throw 1;').join(''));
      delete require.cache[require.resolve('./p.cjs')];
    };
    const look = () => { try { seen.push(names()); } catch ({ kind }) { seen.push(kind); } };
    require('./q.cjs'); require('./p.cjs');
    for (const keys of [['one', 'two'], ['two', 'two'], ['other'], ['three']]) { edit(...keys); require('./p.cjs'); look(); }
    for (const keys of [['four', ''], ['three']]) { edit(...keys); await loadPlugins({ modules: ['./p.cjs'] }); look(); }
    edit('five');
    for (const file in require.cache) if (!file.endsWith('q.cjs')) delete require.cache[file];
    require('./p.cjs'); look();
    return seen;`;
  expect(run(project, body)).toEqual([
    'other one two',
    'DuplicateKey',
    'DuplicateKey',
    'other three',
    'other three',
    'three other',
    'other five',
  ]);
});

test('a module that is required between two calls of register keeps its entries apart from theirs', () => {
  const around = (inner) =>
    `for (const at of [1, 2]) require('tool').define('a' + at); ${inner} require('tool').define('z');`;
  const project = projectWith({}, { 'outer.cjs': around("require('./p.cjs');"), 'p.cjs': commonJs('one') });
  const body = `require('./outer.cjs'); delete require.cache[require.resolve('./p.cjs')]; require('./p.cjs'); return names();`;
  expect(run(project, body)).toBe('a1 a2 z one');
});

test('a module that runs again after jest.resetModules() replaces its entries', async () => {
  const project = projectWith({}, { 'p.cjs': commonJs('one') });
  const load = (fresh) =>
    require('dynkit/node').loadPlugins({ modules: ['./p.cjs'], from: project.directory, fresh });
  await load();
  expect((await load(true)).failed[0].error.message).toContain('Under Jest, call jest.resetModules() first.');
  jest.resetModules();
  expect(await load()).toEqual({ loaded: ['./p.cjs'], failed: [] });
  expect(require(project.path('node_modules/tool')).Tools.entries()).toHaveLength(1);
});

test.each([
  ['the first', 0, 1],
  ['the second', 1, 0],
])('of two fresh loads that overlap, the later one counts, though %s ends first', (_, sooner, later) => {
  const text = (name) => JSON.stringify(esModule(name, 'await new Promise((go) => globalThis.arrive(go));'));
  const body = `const begin = async (text) => {
      fs.writeFileSync('p.mjs', text);
      const done = load({ modules: ['./p.mjs'], fresh: true });
      const go = await new Promise((arrive) => (globalThis.arrive = arrive));
      return () => (go(), done);
    };
    const seen = [];
    for (const texts of [[${text('one')}, ${text('two')}], [${text('three')}, ${text('four')}]]) {
      const ends = [await begin(texts[0]), await begin(texts[1])];
      seen.push([(await ends[${sooner}]()).failed, (await ends[${later}]()).failed, names()].flat());
    }
    return seen;`;
  expect(run(projectWith({}), body)).toEqual([['two'], ['four']]);
});

test('two loads of one ES module at once both list it as loaded', () => {
  const project = projectWith({}, { 'p.mjs': esModule('one') });
  const results = run(project, "return Promise.all([0, 1].map(() => load({ modules: ['./p.mjs'] })));");
  expect(results.map(({ loaded }) => loaded)).toEqual([['./p.mjs'], ['./p.mjs']]);
});

test('fresh replaces the entries of an ES module that the program imported itself', () => {
  const project = projectWith(
    {},
    {
      'all.mjs': "import './p.mjs'; import './kept.mjs'; import './late.mjs';",
      'p.mjs': "import { define } from 'tool'; define('one'); define('two');",
      'kept.mjs': esModule('kept'),
      'late.mjs': esModule('late', 'await 0;'),
    },
  );
  const body = `await import('./all.mjs');
    fs.writeFileSync('p.mjs', ${JSON.stringify(esModule('one'))});
    await load({ modules: ['./p.mjs', './late.mjs'], fresh: true });
    return names().split(' ').sort();`;
  expect(run(project, body)).toEqual(['kept', 'late', 'one']);
});

test('it does so for 100 entries that are registered in a row', () => {
  const many = (count) =>
    `import { define } from 'tool'; for (let at = 0; at < ${count}; at++) define('${count}-' + at);`;
  const project = projectWith({}, { 'a.mjs': many(100), 'b.mjs': many(101) });
  const body = `let now = 0; performance.now = () => (now += 0.001);
    await import('./a.mjs'); now++; await import('./b.mjs');
    await load({ modules: ['./a.mjs'], fresh: true });
    const { length } = Tools.entries().filter(({ meta }) => meta.name.startsWith('100-'));
    await loadPlugins({ modules: ['./b.mjs'], fresh: true });
    try { Tools.collect(); } catch ({ kind }) { return [length, kind]; }`;
  expect(run(project, body)).toEqual([100, 'DuplicateKey']);
});
