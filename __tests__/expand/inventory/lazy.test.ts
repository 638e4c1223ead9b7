import { lazyModule, pluginModule } from 'dynkit/internal/0.2-or-rebuild';
import { dyn_inventory } from 'dynkit/macro';
import { z } from 'zod';
import { buildError, Project } from '../../support/project';
import { rounds } from '../../support/rounds';

const declaration = `import { dyn_inventory } from 'dynkit/macro';
  export const Tools = dyn_inventory<{ run(): unknown }, { name: string; more?: unknown }>({ key: 'name', hooks: true });`;
const HEAD = "import { register_plugin } from 'dynkit/macro';\nimport { Tools } from '../tools.js';\n";
const DISCOVER =
  "import { discover_plugins } from 'dynkit/macro';\ndiscover_plugins('./plugins/**/*', { lazy: true });";
const plugin = (name, options = '{}', before = '') => `${HEAD}imported.push('${name}'); ${before}
  register_plugin(Tools, { name: '${name}' }, (settings) => ({ run: () => settings ?? '${name}' }), ${options});`;

describe.each([
  ['CommonJS', 'commonjs', 'commonjs'],
  ['ES modules', 'module', false],
])('as %s', (_, type, modules) => {
  let project;
  beforeAll(() => {
    const files = {
      'package.json': { name: 'app', version: '1.0.0', type },
      'tools.ts': declaration,
      'discover.ts': DISCOVER,
      'plugins/a.ts': plugin('a', "{ requires: ['b'] }"),
      'plugins/b.ts': plugin('b'),
      'plugins/broken.ts': plugin('broken', '{}', "if (imported) throw new Error('no licence');"),
      'plugins/helper.ts': "imported.push('helper'); export {};",
      'plugins/needy.ts': plugin('needy', "{ requires: ['broken'] }"),
      'plugins/pair.ts': `${HEAD}imported.push('pair');
        @register_plugin(Tools, { name: 'one' }) class One { run() { return 1; } } register_plugin(Tools, { name: 'two' }, () => ({ run: () => 2 }));`,
      'plugins/set.ts': plugin(
        'set',
        '{ config: schema_of<{ /** @default 1 */ level: number }>() }',
        "import { schema_of } from 'dynkit/macro';",
      ),
      'plugins/uses-b.ts': plugin('uses-b', '{}', "import './b.js';"),
    };
    project = new Project(files).build({ env: { modules } });
  });

  /** Runs `body` in a fresh process, and gives its result and the plugin files that ran. */
  function run(body, prologue = "await import('./out/discover.js');") {
    const script = `globalThis.imported = [];
      const { Tools } = await import('./out/tools.js');
      const names = () => Tools.entries().map(({ meta }) => meta.name);
      ${prologue}
      console.log(JSON.stringify([await (async () => { ${body} })(), imported]));`;
    return JSON.parse(project.node('--input-type=module', '-e', script));
  }
  const ALL = ['b', 'a', 'broken', 'needy', 'one', 'two', 'set', 'uses-b'];

  test('listing imports no plugin', () => {
    expect(run('return [names(), Tools.entries()[1]];')).toEqual([
      [
        ALL,
        {
          meta: { name: 'a' },
          priority: 0,
          requires: ['b'],
          source: { package: 'app', file: 'plugins/a.ts', line: 4 },
        },
      ],
      [],
    ]);
  });

  test('start, collectAsync and create import only what they make', () => {
    const body = `return [
      (await Tools.start({ only: ['a', 'broken'], replace: { broken: () => ({ run: () => 'fake' }) } })).all.run(),
      (await Tools.collectWithAsync(({ meta }) => meta.name === 'two')).plugins[0].handle.run(),
      (await Tools.entries()[6].create()).run(),
    ];`;
    expect(run(body)).toEqual([
      [['b', 'a', 'fake'], 2, { level: 1 }],
      ['b', 'a', 'pair', 'set'],
    ]);
  });

  test('a throw at import is that plugin’s failure each time, and no start changes the registry', () => {
    const body = `const before = Tools.entries();
      await Tools.start({ only: ['uses-b', 'needy'], onFailure: 'skip' });
      const host = await Tools.start({ onFailure: 'skip', config: { set: { level: 5 } } });
      const isSame = Tools.entries().every((entry, index) => entry === before[index]);
      return [host.all.run(), host.failures.map(({ error }) => error.message), isSame];`;
    const [result, imported] = run(body);
    expect(result).toEqual([
      ['b', 'a', 1, 2, { level: 5 }, 'uses-b'],
      [
        'Tools: the plugin "broken" (app/plugins/broken.ts:4) could not be loaded: no licence',
        expect.stringContaining('requires "broken", which could not start'),
      ],
      true,
    ]);
    expect(imported).not.toContain('needy');
  });

  test('wrong settings stop a start before other plugins load, and the sync forms import nothing', () => {
    const body = `const messages = [Tools.startSync, Tools.collect].map((make) => { try { make(); } catch (error) { return error.message; } });
      return [messages, await Tools.start({ config: { set: { level: '' } } }).catch(({ kind }) => kind)];`;
    const refusal = expect.stringContaining('"b" (app/plugins/b.ts:4) is lazy');
    expect(run(body)).toEqual([[[refusal, refusal], 'InvalidConfig'], ['set']]);
  });

  test.each([
    ['before', './out/plugins/b.js', './out/discover.js'],
    ['after', './out/discover.js', './out/plugins/b.js'],
  ])('a module that is also imported eagerly, %s discovery, registers once', (_, first, second) => {
    const body = "return [names(), Tools.startSync({ only: ['b'] }).all.run()];";
    expect(run(body, `await import('${first}'); await import('${second}');`)).toEqual([[ALL, ['b']], ['b']]);
  });

  test('the discovering file can run again, as under hot reload', () => {
    const again =
      "const { createRequire } = await import('node:module'); const require = createRequire(process.cwd() + '/');";
    const body = `await Tools.start({ only: ['b'] }); ${again}
      delete require.cache[require.resolve('./out/discover.js')];
      await (${type === 'module'} ? import('./out/discover.js?again') : require('./out/discover.js'));
      return [names(), (await Tools.start({ only: ['b'] })).all.run()];`;
    expect(run(body)).toEqual([[ALL, ['b']], ['b']]);
  });

  test('a plugin that was compiled from other metadata, or emptied by a bundler, is refused', () => {
    const compiled = project.read('out/plugins/b.js');
    project.write({ 'out/plugins/b.js': compiled.replace("name: 'b'", "name: 'c'") });
    const [message] = run("return Tools.start({ only: ['b'] }).catch(({ message }) => message);");
    project.write({ 'out/plugins/b.js': '' });
    const [emptied] = run("return Tools.start({ only: ['b'] }).catch(({ message }) => message);");
    project.write({ 'out/plugins/b.js': compiled });
    expect(emptied).toContain('Its module registered nothing in its place.');
    expect(message).toContain('Its module did not register what the build found there.');
  });
});

test('metadata may use constants, and the inventory may come by any import, or from the same file', () => {
  const project = new Project({
    'tools.ts': `${declaration}\nexport default Tools;\n${DISCOVER}`,
    'names.ts':
      "throw new Error('imported'); export const NAME = 'imported'; export enum Stage { Early = 3 }",
    'plugins/a.ts': `${HEAD}import { NAME, Stage } from '../names.js';
      const base = { list: [1, -2], ['__proto__']: null } as const;
      const name = \`\${NAME}-\` + base.list.length;
      register_plugin(Tools, { name, more: { ...base, list: [...base.list, Stage.Early], match: /\\.ts$/i, big: 1n } }, null, { priority: Stage.Early, uses: ['c'] });`,
    'plugins/deep/b.tsx': `import * as macros from 'dynkit/macro'; import * as all from '../../tools';
      const { Tools: Renamed } = all;
      macros.register_plugin(Renamed, { name: 'b' }, () => <b />);`,
    'plugins/c.js': `const { register_plugin } = require('dynkit/macro');
      register_plugin(require('../tools.js').Tools, { name: 'c' }, null);`,
    'plugins/d.ts': `\uFEFFimport { register_plugin } from 'dynkit/macro'; import Tools from '../tools.js';
      @register_plugin(Tools, { name: 'd' }) export class D { constructor(@inject() x) {} }`,
  });
  project.write({ 'out/tools.js': project.compile('tools.ts') });
  const script = `console.log(util.inspect(require('./out/tools.js').Tools.entries().map(({ meta, priority }) => [priority, meta]), { depth: 9, breakLength: Infinity, compact: true }))`;
  expect(project.node('-e', script).trim()).toBe(
    "[ [ 0, { name: 'c' } ], [ 3, { name: 'imported-2', more: { list: [ 1, -2, 3 ], ['__proto__']: null, match: /\\.ts$/i, big: 1n } } ], " +
      "[ 0, { name: 'd' } ], [ 0, { name: 'b' } ] ]",
  );
});

test('an ES module finds an inventory that its lazy plugins import without an extension or /index', () => {
  const commonJs = (
    name,
    from,
  ) => `import { register_plugin } from 'dynkit/macro'; import { Tools } from '${from}';
    register_plugin(Tools, { name: '${name}' }, () => ({ run: () => '${name}' }));`;
  const project = new Project({
    'hooks/index.ts': declaration,
    'plugins/a.ts': commonJs('a', '../hooks'),
    'plugins/b.ts': commonJs('b', '../hooks/index'),
  }).build();
  const main = `${DISCOVER} import { Tools } from './hooks/index.js'; console.log((await Tools.start()).all.run().join());`;
  project.write({ 'main.mts': main });
  project.write({ 'out/main.mjs': project.compile('main.mts', { env: { modules: false } }) });
  expect(project.node('out/main.mjs')).toBe('a,b\n');
});

test('a lazy plugin can have uses, and configSchema imports only those with settings', async () => {
  const Tools = dyn_inventory<{ run(): unknown }, { name: string }>({ key: 'name', hooks: true });
  const imported = [];
  const config = z.object({ level: z.number().default(1) });
  function list(name, maker, { config: schema, ...options }) {
    const run = () => (
      imported.push(name),
      pluginModule('app', '1', name)(1, Tools, { name }, maker, { config: schema, ...options })
    );
    lazyModule('app', '1', name, async () => imported.includes(name) || run(), [
      [1, Tools, { name }, { ...options, hasConfig: !!schema }],
    ]);
  }
  list('user', ({ plugins }) => ({ run: () => plugins.base.run() + 1 }), { uses: ['base'] });
  list('base', ({ level }) => ({ run: () => level }), { config });
  expect((await Tools.configSchema()).properties.base.properties.level).toMatchObject({ type: 'number' });
  expect(imported).toEqual(['base']);
  expect((await Tools.start({ only: ['user'] })).all.run()).toEqual([1, 2]);
});

test('listing a thousand plugins imports none', () => {
  const length = rounds(100, 1000);
  const plugins = Array.from({ length }, (_, index) => [`plugins/p${index}.ts`, plugin(`p${index}`)]);
  const project = new Project({
    'tools.ts': declaration,
    'main.ts': DISCOVER,
    ...Object.fromEntries(plugins),
  });
  // The plugins are never compiled, so any import of one would fail.
  project.write({
    'out/main.js': project.transform('main.ts').code,
    'out/tools.js': project.transform('tools.ts').code,
  });
  expect(
    project.node('-p', "require('./out/main.js'); require('./out/tools.js').Tools.entries().length"),
  ).toBe(`${length}\n`);
});

test('each thing that cannot be lifted is an error at its own line', () => {
  const lines = [
    'register_plugin(Tools, { name: process.env.NAME }, A);',
    "register_plugin(Tools, { name: 'a', more: () => 1 }, A);",
    'register_plugin(Tools, makeMeta(), A);',
    "const meta = { name: 'a' };",
    "meta.name = 'b';",
    'register_plugin(Tools, meta, A);',
    "register_plugin(new Registry(), { name: 'a' }, A);",
    "register_plugin(Tools, { name: 'a' }, A, { after: others() });",
    "if (ready) register_plugin(Tools, { name: 'a' }, A);",
  ];
  const files = {
    'tools.ts': declaration,
    'plugins/a.ts': HEAD + lines.join('\n'),
    'plugins/b.ts': `${HEAD}const = 1;`,
  };
  expect(buildError(DISCOVER, files)).toMatchSnapshot();
});

test('a file that registers only at run time is refused', () => {
  const project = new Project({ 'main.ts': DISCOVER, 'plugins/a.ts': "Tools.register({ name: 'a' }, A);" });
  expect(project.error()).toMatch(
    /Lazy discovery sees only register_plugin[^]*plugins.a\.ts:1:[^]*exclude the file/,
  );
});

test.each([
  ['kept in a constant', "export const off = Tools.register({ name: 'a' }, A);", 1],
  ['in a loop', "for (const name of ['a']) Tools.register({ name }, A);", 1],
  ['beside register_plugin', plugin('a', '{}', "['b'].forEach((name) => Tools.register({ name }, A));"), 1],
  ['on something else, beside register_plugin', plugin('a', '{}', "helpers.register('a', A);"), 0],
  ['in a function of a helper', 'export const add = (name) => Tools.register({ name }, A);', 0],
])('a plain register %s', (_, source, count) => {
  const files = { 'main.ts': DISCOVER, 'tools.ts': declaration, 'plugins/a.ts': source };
  const project = new Project(files);
  if (count > 0) expect(project.error()).toContain('Lazy discovery sees only');
  else expect(project.warnings()).toBe('');
});

test('a module that threw stays failed, though its bundler would hand it out a second time', async () => {
  const Tools = dyn_inventory<{ run?(): void }, { name: string }>({ key: 'name', hooks: true });
  let hasRun = false;
  // As webpack does, it runs the module once, whatever came of that.
  const importModule = async () => {
    if (hasRun) return;
    hasRun = true;
    const register = pluginModule('app', '1', 'half.ts');
    for (const name of ['up', 'down']) register(1, Tools, { name }, () => ({}));
    throw new Error('no licence');
  };
  lazyModule('app', '1', 'half.ts', importModule, [
    [1, Tools, { name: 'up' }],
    [2, Tools, { name: 'down' }],
  ]);
  for (let round = 0; round < 2; round++) {
    const { plugins, failures } = await Tools.start({ onFailure: 'skip' });
    expect([plugins, failures.map(({ error }) => error.cause.message)]).toEqual([
      [],
      ['no licence', 'no licence'],
    ]);
  }
});

describe('a constant in the metadata', () => {
  const project = new Project({ 'tools.ts': declaration, 'main.ts': DISCOVER });
  function projectWith(code) {
    project.write({
      'plugins/a.ts': `${HEAD}const tags = ['a'], meta = { name: 'a', more: { tags } };
      ${code}
      register_plugin(Tools, meta, () => make(meta));`,
    });
    return project;
  }

  test.each([
    'add(tags);',
    'add(meta.more);',
    'new Adder(meta);',
    'add({ list: [tags] });',
    'add({ ...meta });',
    'add(ready ? tags : []);',
    "const alias = tags; alias.push('b');",
    'const { more } = meta; more.tags = [];',
    'const [first] = [tags]; first.pop();',
    'let later; later = tags;',
    'const get = () => tags;',
    'for (const part of Object.values(meta)) clear(part);',
    'tags.forEach((tag, index, all) => all.pop());',
    "tags['push']('b');",
    "tags?.push('b');",
    "[tags[0]] = ['b'];",
    "Reflect.set(meta, 'name', 'b');",
    'add`${tags}`;',
    'const JSON = { stringify: add }; JSON.stringify(tags);',
  ])('cannot be lifted after %s', (code) => {
    expect(projectWith(code).error()).toMatch(
      /this (may change `\w+`|changes it)[^]*plugins.a\.ts:4:[^]*without `lazy`/,
    );
  });

  test('cannot be a variable that a function assigns, whatever the checker narrows it to', () => {
    const code = `let name: 'a' | 'b' = 'a'; (() => (name = 'b'))(); register_plugin(Tools, { name: name }, A);`;
    expect(projectWith(code).error()).toContain('this changes it');
  });

  test.each([
    'add(meta.name, tags.length, tags[0], `${tags}`);',
    'add([...tags], { ...meta.more.tags }, new Set(tags), structuredClone(meta));',
    "add(tags.includes('a'), tags.map((tag) => tag), JSON.stringify(meta), Object.keys(meta));",
    'const alias = meta, { name, more: { tags: list } } = alias; add(name, list.join());',
    'for (const tag of tags) add(tag);',
    'export { tags }; export default meta; export const all = [meta];',
    'type Tag = (typeof tags)[number] | typeof meta.more;',
    "register_plugin(Tools, { ...meta, name: 'b' }, A);",
  ])('can be lifted after %s', (code) => {
    expect(projectWith(code).compile('main.ts')).toMatch(/tags: \["a"\]/);
  });
});

test.each([
  ['a.ts', '@marks()[0] class A { constructor(@mark a: 1) {} }'],
  ['a.ts', "import data from './a.json' assert { type: 'json' };"],
  ['a.ts', "import source code from './a.wasm';"],
  ['a.js', 'const typed: number = <b />;'],
])('a lazy %s may hold %s', (file, code) => {
  const project = new Project({ 'main.ts': DISCOVER, [`plugins/${file}`]: plugin('found', '{}', code) });
  expect(project.compile('main.ts')).toContain('"found"');
});
