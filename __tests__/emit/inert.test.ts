// Babel's other plugins are spared the generated code that is of no concern to them. The output must not show it.
import { nodeRequire, Project } from '../support/project';

const MAIN = `
  import { dynamic_call, dynamic_proxy, schema_of } from 'dynkit/macro';
  interface User { /** @minLength 2 */ name: string; tags: Set<string>; [extra: \`x-\${string}\`]: unknown }
  interface Users { add(user: User): string }
  const users = { add: (user: User) => user.name + user.tags.size };
  const calls = dynamic_call<Users>({ schemas: true, validate: false });
  const proxy = new (dynamic_proxy<Users>())((call) => call.getArgType(0).text, users);
  console.log(JSON.stringify([
    calls.callDynamic(users, 'add', [{ name: 'Ann', tags: ['a', 'b'] }]),
    calls.method('add').paramNames,
    schema_of<User>().is({ name: 'A', tags: new Set() }),
    proxy.add({ name: 'Bo', tags: new Set() }),
  ]));`;
const PRINTED = ['Ann2', ['user'], false, 'User'];

const project = new Project({ 'main.ts': MAIN });

const { generate } = nodeRequire('@babel/generator');
const { parse } = nodeRequire('@babel/parser');
const { traverseFast } = nodeRequire('@babel/types');

/** The same for any layout of one program. */
function normalized(code) {
  const { program } = parse(code, { sourceType: 'module' });
  traverseFast(program, (node) => delete node.extra);
  const isFiller = ({ type, specifiers, declaration }) =>
    type === 'EmptyStatement' ||
    (type === 'ExportNamedDeclaration' && !declaration && specifiers.length === 0);
  return generate({ ...program, body: program.body.filter((statement) => !isFiller(statement)) }).code;
}

function functionsSeen(file, settings) {
  const names = [];
  const spy = () => ({ visitor: { FunctionDeclaration: ({ node }) => void names.push(node.id.name) } });
  const { code } = project.transform(file, { ...settings, plugins: [spy] });
  return { names, code };
}

test('other plugins do not visit the codecs, which are in the output all the same', () => {
  const { names, code } = functionsSeen('main.ts');
  expect(names.filter((name) => !name.startsWith('_bind'))).toEqual([]);
  expect(code).toContain('function _decodeUser(');
  expect(project.run()).toEqual(PRINTED);
});

test.each([
  ['engines without symbols', { targets: { ie: '11' } }],
  [
    'engines without symbols, which leaves `typeof` alone',
    { targets: { ie: '11' }, exclude: ['transform-typeof-symbol'] },
  ],
  ['polyfills', { useBuiltIns: 'usage', corejs: 3, targets: { chrome: '60' } }],
])('a build for %s visits them', (_, env) => {
  expect(functionsSeen('main.ts', { env }).names).toContain('_decodeUser');
  expect(project.compile('main.ts', { env })).toContain('function _decodeUser(');
});

test.each(['amd', 'umd', 'systemjs', false])('modules: %s gives what babel-plugin-macros does', (modules) => {
  const [plugin, macros] = ['plugin', 'macros'].map(
    (entry) => project.transform('main.ts', { entry, env: { modules } }).code,
  );
  expect([macros, plugin]).toEqual([plugin, expect.stringContaining('function _decodeUser(')]);
});

test('codecs that use newer syntax are left for a preset to lower', () => {
  project.write({
    'rest.ts': `
      import { dynamic_call } from 'dynkit/macro';
      export const calls = dynamic_call<{ sum(...terms: number[]): number }>();`,
  });
  expect(project.compile('rest.ts')).toContain('self.sum(...arg0)');
  expect(project.compile('rest.ts', { env: { include: ['transform-spread'] } })).toContain('self.sum.apply(');
});

test.each([
  ['arrow-functions', /=>/],
  ['parameters', /\(\.\.\.\w+\) =>/],
  ['spread', /\.run\(\.\.\./],
  ['block-scoping', /\bconst\b/],
  ['classes', /\bclass \{/],
  ['class-properties', /this\.#/],
  ['private-property-in-object', /#\w+ in\b/],
])('proxies and traits are text too, unless the build has transform-%s', (name, syntax) => {
  project.write({
    'newer.ts': `
      import { dyn_trait, dynamic_proxy } from 'dynkit/macro';
      interface Job { run(size: number): Promise<void> }
      export const made = [dynamic_proxy<Job>(), dyn_trait<Job>()];`,
  });
  let functions = 0;
  const spy = () => ({ visitor: { Function: () => void functions++ } });
  expect([project.transform('newer.ts', { plugins: [spy] }).code, functions]).toEqual([
    expect.stringMatching(syntax),
    0,
  ]);
  const include = [
    `transform-${name}`,
    ...(name === 'classes' || name.startsWith('priv') ? ['transform-class-properties'] : []),
  ];
  expect(project.transform('newer.ts', { env: { include } }).code).not.toMatch(syntax);
});

test('a plugin that is told of core-js visits them', () => {
  const names = [];
  const spy = () => ({ visitor: { FunctionDeclaration: ({ node }) => void names.push(node.id.name) } });
  project.transform('main.ts', { plugins: [[spy, { corejs: 3 }]] });
  expect(names).toContain('_decodeUser');
});

test.each([{ ast: true }, { minified: true }, { retainLines: true }])(
  'with %j it stays a tree',
  (settings) => {
    expect(functionsSeen('main.ts', settings).names).toContain('_decodeUser');
  },
);

test('it says what the tree would, and later lines keep their places in the source map', () => {
  expect(normalized(project.transform('main.ts').code)).toBe(
    normalized(project.transform('main.ts', { ast: true }).code),
  );
  const { decode } = nodeRequire('@jridgewell/sourcemap-codec');
  const [asText, asTree] = [{}, { ast: true }].map((settings) => {
    const { code, map } = project.transform('main.ts', { ...settings, sourceMaps: true });
    const lines = decode(map.mappings).map((line) => line.map((place) => place.slice(0, 4)));
    return {
      last: lines[code.split('\n').length - 1],
      at: (text) => lines[code.split(text)[0].split('\n').length - 1],
    };
  });
  expect(asText.last).toEqual(asTree.last);
  expect(asText.last.length).toBeGreaterThan(0);
  // The proxy's generated functions point at the line of its macro.
  const proxyLine = MAIN.split('\n').findIndex((line) => line.includes('dynamic_proxy<'));
  expect(new Set(asText.at('_target.add(').map(([, , line]) => line))).toEqual(new Set([proxyLine]));
});

test('a plugin may copy the whole tree', () => {
  const { cloneNode } = nodeRequire('@babel/types');
  const copier = () => ({
    visitor: { Program: { exit: ({ node }) => void (node.body = node.body.map((one) => cloneNode(one))) } },
  });
  project.write({ 'copied.js': project.transform('main.ts', { plugins: [copier] }).code });
  expect(JSON.parse(project.node('copied.js'))).toEqual(PRINTED);
});

test("other plugins still see the user's own literals in a macro's arguments", () => {
  project.write({
    'plugins.ts': `
      import { dyn_inventory, register_plugin } from 'dynkit/macro';
      export const Plugins = dyn_inventory<object, { tags: string[] }>();
      register_plugin(Plugins, { tags: ['seen'] }, class {});`,
  });
  const shout = () => ({
    visitor: { StringLiteral: ({ node }) => void (node.value === 'seen' && (node.value = 'SEEN')) },
  });
  expect(project.compile('plugins.ts', { plugins: [shout] })).toContain('"SEEN"');
});

describe('in a build that only strips types', () => {
  const presets = [nodeRequire.resolve('@babel/preset-typescript')];

  test('the imports and the shared declarations are text too, and say the same as the tree', () => {
    const generated = [];
    const spy = () => ({
      name: 'syntax-spy',
      visitor: { 'ImportSpecifier|Function': ({ node }) => void (node.loc || generated.push(node.type)) },
    });
    const { code } = project.transform('main.ts', { presets, plugins: [spy] });
    expect(generated).toEqual([]);
    expect(normalized(code)).toBe(normalized(project.transform('main.ts', { presets, ast: true }).code));
    project.write({ 'stripped.mjs': code });
    expect(JSON.parse(project.node('stripped.mjs'))).toEqual(PRINTED);
  });

  test.each(['first', 'second'])(
    'a %s build keeps what generated code needs, and gives out no name twice',
    () => {
      project.write({
        'names.ts': `
          import { dyn_trait, type_of } from 'dynkit/macro';
          import { RUN } from './keys.mjs';
          namespace type { export const info = type_of<string[]>({ codecs: true }); }
          const Job = dyn_trait<{ [RUN](): string }>();
          const key = Symbol.for('run');
          console.log(JSON.stringify([type.info.decode(['a']), new Job({ [key]: () => 'run' })[key]()]));`,
        'keys.mts': "export const RUN = Symbol.for('run');",
        'keys.mjs': "export const RUN = Symbol.for('run');",
      });
      const { code } = project.transform('names.ts', { presets });
      expect(normalized(code)).toBe(normalized(project.transform('names.ts', { presets, ast: true }).code));
      project.write({ 'names.mjs': code });
      expect(JSON.parse(project.node('names.mjs'))).toEqual([['a'], 'run']);
    },
  );

  test('a plugin that dynkit does not know sees the imports', () => {
    const renamer = () => ({
      visitor: {
        ImportDeclaration: ({ node }) => void (node.source = { type: 'StringLiteral', value: 'moved' }),
      },
    });
    expect(project.transform('main.ts', { presets, plugins: [renamer] }).code).toContain('from "moved"');
  });
});
