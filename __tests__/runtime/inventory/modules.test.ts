import fs from 'node:fs';
import { nodeRequire, Project, root } from '../../support/project';

const declaration = `import { dyn_inventory } from 'dynkit/macro';
  export const Tools = dyn_inventory<{ run(): void }, { name: string }>({ key: 'name' });
  export const Others = dyn_inventory<{ run(): void }, { name: string }>();`;
const plugin = (...registrations) => `import { register_plugin } from 'dynkit/macro';
  import { Tools, Others } from './tools';
  ${registrations.map(([inventory, name]) => `register_plugin(${inventory}, { name: '${name}' }, () => ({ run() {} }));`).join('\n')}`;
const listing =
  'console.log([Tools, Others].map((one) => one.entries().map(({ meta }) => meta.name)).join(" / "));';

/** One project serves every test, since opening one costs more than all else. `edit` gives it only these files. */
const project = new Project({ 'tools.ts': declaration }).build();
let written = [];
function edit(files, settings) {
  project.write({ ...Object.fromEntries(written.map((file) => [file, null])), ...files });
  written = Object.keys(files);
  for (const file of written)
    project.write({ [`out/${file.replace(/ts$/, 'js')}`]: project.compile(file, settings) });
}

test('running a module again replaces all its entries, in every inventory', () => {
  edit({
    'plugin.ts': plugin(['Tools', 'a'], ['Tools', 'b'], ['Others', 'c']),
  });
  project.write({ 'out/edited.js': project.compile('plugin.ts', { text: plugin(['Tools', 'b']) }) });
  const script = `const { Tools, Others } = require('./out/tools'); require('./out/plugin'); ${listing} require('./out/edited'); ${listing}`;
  expect(project.node('-e', script)).toBe('a,b / c\nb / \n');
});

test.each([false, true])('running discovery again drops the plugins of a deleted file (lazy: %p)', (lazy) => {
  const main = (...globs) => `import { discover_plugins } from 'dynkit/macro';
    ${globs.map((glob) => `discover_plugins('./${glob}.ts', { lazy: ${lazy}, allowEmpty: true });`).join('')}`;
  edit({
    'a.ts': plugin(['Tools', 'a']),
    'b.ts': plugin(['Tools', 'b'], ['Others', 'c']),
    'main.ts': main('b', 'a'),
  });
  project.write({ 'b.ts': null });
  project.write({ 'out/edited.js': project.compile('main.ts', { text: main('a', 'b') }) });
  const script = `const { Tools, Others } = require('./out/tools'); require('./out/main'); ${listing} require('./out/edited'); ${listing}`;
  expect(project.node('-e', script)).toBe('a,b / c\na / \n');
});

test('copies of the declaring package, each with its own dynkit, share a registry and recognise errors', () => {
  const copies = [
    ['1.0.0', 'old'],
    ['2.0.0', 'new'],
  ].map(([version, name]) => {
    const copy = new Project({
      'package.json': { name: 'tools', version },
      'tools.ts': declaration,
      'plugin.ts': plugin(['Tools', name]),
    }).build();
    fs.rmSync(copy.path('node_modules/dynkit'));
    for (const part of ['package.json', 'dist/src/runtime'])
      fs.cpSync(`${root}/${part}`, copy.path(`node_modules/dynkit/${part}`), { recursive: true });
    return copy;
  });
  const script = `const [first, second] = process.argv.slice(1);
    require(second + '/out/plugin'); require(first + '/out/plugin');
    const { Tools, Others } = require(first + '/out/tools'); ${listing}
    const [own, other] = [first, second].map((copy) => require(copy + '/node_modules/dynkit'));
    try { Tools.register({}, () => {}); } catch (error) {
      console.log(own === other, error instanceof other.InventoryError, error instanceof other.DynkitError, error instanceof other.ProxyError);
    }`;
  expect(copies[0].node('-e', script, ...copies.map(({ directory }) => directory))).toBe(
    'old,new / \nfalse true true false\n',
  );
});

test('registries outlive jest.resetModules(), and a plugin that runs again replaces itself', () => {
  edit({
    'plain.js': "require('./tools').Tools.register({ name: 'plain' }, () => ({ run() {} }));",
  });
  const load = () => (require(project.path('out/plain.js')), require(project.path('out/tools.js')).Tools);
  const before = load();
  before.register({ name: 'kept' }, () => ({ run() {} }));
  jest.resetModules();
  expect(load()).not.toBe(before);
  expect(
    load()
      .entries()
      .map(({ meta }) => meta.name),
  ).toEqual(['kept', 'plain']);
  load().register({ name: 'kept' }, class Other {});
  expect(load().entries).toThrow('has the same name as another');
});

test('a store in an unknown format is refused', () => {
  const script = `globalThis[Symbol.for('dynkit.inventories')] = { format: 2 };
    try { require('./out/tools'); } catch ({ kind, message }) { console.log(kind, message); }`;
  expect(project.node('-e', script)).toBe(
    'UnknownFormat Another copy of dynkit keeps inventories in format 2; this one reads 1. Upgrade it (npm ls dynkit).\n',
  );
});

test('an import cycle is named as the cause of a missing inventory', () => {
  edit({
    'plugin.ts': plugin(['Tools', 'a']).replace('./tools', './cycle'),
    'cycle.ts': `import './plugin';\n${declaration}`,
  });
  expect(() => project.node('out/cycle.js')).toThrow(
    "register_plugin (plugin.ts:3) got no inventory. If the inventory's module imports this one",
  );
});

test.each(['export class A', 'export default class A', 'export default class'])(
  'the decorator works on `%s`',
  (head) => {
    const source = `import { register_plugin } from 'dynkit/macro';
    import { Tools } from './tools';
    @register_plugin(Tools, { name: 'a' }) ${head} { run() {} }`;
    edit({ 'plugin.ts': source });
    const script = `const [Class] = Object.values(require('./out/plugin'));
    console.log(require('./out/tools').Tools.collect().get('a').handle instanceof Class);`;
    expect(project.node('-e', script)).toBe('true\n');
  },
);

test.each(['2023-11', 'legacy'])("the decorator works beside other people's, as version %s", (version) => {
  const source = `import { register_plugin } from 'dynkit/macro';
    import { Tools } from './tools';
    const replace = (Base) => class extends Base { run() { return 'replaced'; } };
    @register_plugin(Tools, { name: 'alone' }) class A { run() { return 'plain'; } }
    @register_plugin(Tools, { name: 'beside' }) @replace class B { run() {} }
    console.log(JSON.stringify(Tools.collect().plugins.map(({ handle }) => handle.run())));`;
  const plugins = [[nodeRequire.resolve('@babel/plugin-proposal-decorators'), { version }]];
  edit({ 'main.ts': source }, { plugins });
  expect(JSON.parse(project.node('out/main.js'))).toEqual(['plain', 'replaced']);
});

test('plugins are disposed when the program defines the disposal symbols after its imports', () => {
  const main = `import { dyn_inventory } from 'dynkit/macro';
    Object.assign(Symbol, { dispose: Symbol('dispose'), asyncDispose: Symbol('asyncDispose') });
    const Tools = dyn_inventory<{ run?(): void }, { name: string }>({ key: 'name', hooks: true });
    Tools.register({ name: 'a' }, () => ({ [Symbol.dispose]: () => console.log('closed') }));
    Tools.collect()[Symbol.dispose]();
    Tools.startSync()[Symbol.asyncDispose]();`;
  edit({ 'main.ts': main });
  const withoutSymbols = `const { dispose, asyncDispose, ...rest } = Object.getOwnPropertyDescriptors(Symbol);
    const Original = Symbol;
    globalThis.Symbol = Object.defineProperties(function (text) { return Original(text); }.bind(), rest);
    require('./out/main.js');`;
  expect(project.node('-e', withoutSymbols)).toBe('closed\nclosed\n');
});
