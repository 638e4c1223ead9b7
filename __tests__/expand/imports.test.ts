import { SourceMap } from 'node:module';
import { DynkitError } from 'dynkit';
import { thrownBy } from '../support/errors';
import { buildError, nodeRequire, Project, spawn } from '../support/project';

const print = (expression) => `console.log(JSON.stringify(${expression}));`;

test('macros work renamed, under two aliases, beside type-only imports, and are not confused with shadows', () => {
  const source = `import { type_of as first, type_of as second, type dynamic_proxy } from 'dynkit/macro';
    import type { dyn_inventory } from 'dynkit/macro';
    import { type_of } from 'dynkit/macro';
    type Signature = typeof first;
    const shadowed = (first: () => string) => first();
    ${print("[first<1>().text, second<2>().text, type_of<3>().text, shadowed(() => 'own')]")}`;
  expect(new Project({ 'main.ts': source }).run()).toEqual(['1', '2', '3', 'own']);
});

test.each([
  "import * as macros from 'dynkit/macro';",
  "import macros = require('dynkit/macro');",
  "const macros = require('dynkit/macro');",
])('the plugin follows a namespace: %s', (declaration) => {
  const project = new Project({ 'main.ts': `${declaration} ${print('macros.type_of<1>().text')}` });
  expect(project.evaluate(project.transform('main.ts').code)).toBe('"1"\n');
});

test('plain JavaScript, as ES modules and as CommonJS, can register and discover', () => {
  const project = new Project({
    'tools.ts':
      "import { dyn_inventory } from 'dynkit/macro'; export const Tools = dyn_inventory<{}, { name: string }>();",
    'plugins/a.js': `import { register_plugin } from 'dynkit/macro'; import { Tools } from '../tools';
      @register_plugin(Tools, { name: 'a' }) class A {}`,
    'plugins/b.js': `const { register_plugin: register } = require('dynkit/macro');
      register(require('../tools').Tools, { name: 'b' }, class {}); module.exports = {};`,
    'main.js': `const { discover_plugins } = require('dynkit/macro'); discover_plugins('./plugins/*.js');
      ${print("require('./tools').Tools.collect().plugins.map(({ name }) => name)")}`,
  });
  expect(project.run()).toEqual(['a', 'b']);
  expect(project.compile('main.js', { env: { modules: false } })).not.toContain('import ');
});

test("source maps point at the user's lines", () => {
  const source = `import { dynamic_proxy } from 'dynkit/macro';
    interface A { a(): void }
    const P = dynamic_proxy<A>();

    throw new Error('here');`;
  const { code, map } = new Project({ 'main.ts': source }).transform('main.ts', { sourceMaps: true });
  const lines = code.split('\n');
  const originalLine = (text) => {
    const line = lines.findIndex((each) => each.includes(text));
    return new SourceMap(map).findEntry(line, lines[line].indexOf(text)).originalLine + 1;
  };
  expect([originalLine('proxyClass'), originalLine('_target.a()'), originalLine('throw')]).toEqual([3, 3, 5]);
});

test('debug: true prints the expansion to standard error', () => {
  const project = new Project(
    { 'main.ts': "import { type_of } from 'dynkit/macro';\ntype_of<string>({ debug: true });" },
    { link: ['@babel'] },
  );
  const args = ['main.ts', '--plugins', 'dynkit/babel', '--presets', '@babel/preset-typescript'];
  const { stdout, stderr } = spawn(
    process.execPath,
    [nodeRequire.resolve('@babel/cli/bin/babel.js'), ...args],
    { cwd: project.directory },
  );
  expect(stderr).toMatch(/^\/\/ type_of at main.ts:2\n[^]*typeTable/);
  expect(stdout).not.toContain('type_of at');
});

test('a macro that was not expanded shows the configuration to add', () => {
  const macros = Object.entries(jest.requireActual('dynkit/macro')).filter(([name]) => name !== 'default');
  expect(macros.length).toBeGreaterThan(4);
  for (const [name, macro] of macros) {
    const error = thrownBy(macro);
    expect(error).toBeInstanceOf(DynkitError);
    expect(error).toMatchObject({
      kind: 'NotExpanded',
      message: expect.stringMatching(`^${name} is a macro[^]*"plugins": \\["dynkit/babel"\\]`),
    });
  }
});

test.each(
  Object.entries({
    'used as a value': 'const alias = type_of;',
    exported: 'export { type_of };',
    'used as a decorator': '@type_of<1>() class A {}',
    'spread arguments': 'type_of<1>(...args);',
    'options in a variable': 'type_of<1>(options);',
    'spread options': 'type_of<1>({ ...options });',
    'a computed option': 'type_of<1>({ debug: process.env.DEBUG });',
  }),
)('a macro %s', (_, source) => {
  expect(buildError(`import { type_of } from 'dynkit/macro';\n${source}`)).toMatchSnapshot();
});

test('an unknown macro or option is refused, with the known ones', () => {
  expect(buildError("import { typeOf } from 'dynkit/macro';\ntypeOf<1>();")).toMatch(
    /^typeOf: There is no such macro\.[^]*The macros are .*type_of\.$/,
  );
  expect(
    buildError("import { dyn_inventory } from 'dynkit/macro';\ndyn_inventory<{}>({ id: 1 });"),
  ).toMatchSnapshot();
});

test.each([{ global: 'off' }, { globals: 'none' }])('the plugin options %j are refused', (options) => {
  expect(buildError("import { type_of } from 'dynkit/macro';", {}, { options })).toMatchSnapshot();
});

test.each([
  "export { type_of } from 'dynkit/macro';",
  "export * from 'dynkit/macro';",
  "import * as all from 'dynkit/macro';\nuse(all);",
])('the plugin refuses %j', (source) => {
  const { stack } = thrownBy(() => new Project({ 'main.ts': source }).transform('main.ts'));
  expect(stack.replace(/^.*main\.ts/m, 'main.ts')).toMatchSnapshot();
});
