import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import vm from 'node:vm';
import { nodeRequire, Project, root } from '../support/project';
import { COMPILERS, typeErrors } from '../support/typecheck';

const { isStale, transform, TransformError, watchFiles } = nodeRequire('dynkit/transform');
const IMPORT = "import { type_of } from 'dynkit/macro';\n";
const project = new Project({ 'types.ts': 'export type Id = 1;' });
const expand = (text, options) => transform(text, project.path('main.ts'), options);

function failureOf(text) {
  try {
    expand(text);
  } catch (error) {
    return error;
  }
}

test('gives the code, its map and what it depends on', () => {
  const text = `${IMPORT}import type { Id } from './types';\nexport const id: object = type_of<Id>();`;
  const { code, map, dependencies } = expand(text);
  expect(code).toMatch(/from "dynkit\/internal\/[^]*id: object = /);
  expect(map).toMatchObject({ version: 3, sources: [project.path('main.ts')], sourcesContent: [text] });
  expect(watchFiles(dependencies)).toContain(project.path('types.ts'));
  const stored = JSON.parse(JSON.stringify(dependencies));
  expect(isStale(stored)).toBe(false);
  project.write({ 'types.ts': 'export type Id = 22;' });
  expect(isStale(stored)).toBe(true);
  expect(expand(text).code).toContain('22');
});

test('gives nothing for a file without macros', () => {
  expect(expand('const = ;')).toBeUndefined();
  expect(expand("const name = 'dynkit/macro';")).toBeUndefined();
});

test('a failure has a frame, and the files that may hold the fix', () => {
  const error = failureOf(`${IMPORT}import type { Missing } from './types';\ntype_of<Missing>();`);
  expect(error).toBeInstanceOf(TransformError);
  expect(error.message).toContain('> 3 | type_of<Missing>();');
  expect(error.dependencies.files).toHaveProperty([project.path('types.ts')]);
});

test('refuses wrong arguments', () => {
  expect(() => transform(Buffer.from(''), 'a.ts')).toThrow("takes a file's text and its path");
  expect(() => expand('', { global: 'off' })).toThrow('There is no plugin option `global`');
  expect(() => expand('', { globals: 1n })).toThrow('The plugin option `globals` cannot be 1.');
  for (const options of [null, true, 'off', [], () => {}])
    expect(() => expand('', options)).toThrow("dynkit's options must be an object, not ");
  for (const given of [undefined, null, {}, { files: {} }, { files: {}, searches: [null] }]) {
    expect(() => isStale(given)).toThrow('`isStale` takes the `dependencies`');
    expect(() => watchFiles(given)).toThrow('`watchFiles` takes the `dependencies`');
  }
});

test('`false` stands for no options', () => {
  expect(expand(`${IMPORT}type_of<1>();`, false).code).toContain('dynkit/internal');
});

test.each([
  [
    "import a from './a.json' assert { type: 'json' };\nexport * from './b.json' assert { type: 'json' };",
    /with \{[^]*with \{/,
  ],
  ["import defer * as a from './a';", /import defer \* as a/],
  ["import source a from './a.wasm';", /import source a/],
  ['export @mark class A { constructor(@mark a: 1) {} }', /export @mark\s+class A[^]*@mark\s+a: 1/],
  ['@marks()[0] class A {}', /marks\(\)\[0\]/],
  ['await using a = open();', /await using a/],
])('leaves %s to the tool that comes next', (code, kept) => {
  expect(expand(`${IMPORT}${code}\ntype_of<1>();`).code).toMatch(kept);
});

test('a mistake that the parser could pass over is still an error', () => {
  const { message } = failureOf(`${IMPORT}class A { constructor(@mark a: 1) {} }\nlet a = 1 2;`);
  expect(stripVTControlCharacters(message)).toMatch(/Missing semicolon[^]*3 \|.*a =/);
});

test('a package that lists dynkit-runtime imports it', () => {
  const importOf = (manifest) => {
    project.write({ 'package.json': { name: 'app', ...manifest } });
    return /from "(.+)"/.exec(expand(`${IMPORT}type_of<1>();`).code)[1];
  };
  expect(importOf({ dependencies: { 'dynkit-runtime': '*' } })).toBe(
    'dynkit-runtime/internal/0.2-or-rebuild',
  );
  expect(importOf({ devDependencies: { 'dynkit-runtime': '*' } })).toBe('dynkit/internal/0.2-or-rebuild');
});

test("thread_local in a JavaScript file does not load TypeScript's client", () => {
  const script = `
    const { transform } = require('dynkit/transform');
    const isLoaded = () => Object.keys(require.cache).some((file) => /typescript.lib.client/.test(file));
    transform("import { thread_local } from 'dynkit/macro'; export const n = thread_local(() => 0);", 'a.js');
    console.log(isLoaded());
    transform(${JSON.stringify(`${IMPORT}type_of<1>();`)}, 'a.ts');
    console.log(isLoaded());`;
  expect(project.node('-e', script)).toBe('false\ntrue\n');
});

test('on Windows, watchers get paths as webpack wants them', () => {
  const exports = {};
  const require = (name) => (name === 'node:path' ? path.win32 : { isInstalled: () => false });
  vm.runInNewContext(
    fs.readFileSync(path.join(root, 'dist/src/integrations/freshness/watch-list.js'), 'utf8'),
    {
      exports,
      require,
    },
  );
  expect(exports.nativePaths(['C:/app/src/a.ts', '//server/share/b.ts', 'D:\\c.ts'])).toEqual([
    'C:\\app\\src\\a.ts',
    '\\\\server\\share\\b.ts',
    'D:\\c.ts',
  ]);
});

test.each(COMPILERS)('its types need no other package, under %s', (compiler) => {
  const use = `import { isStale, transform, TransformError, watchFiles } from 'dynkit/transform';
    const result = transform('', 'a.ts', { globals: 'off' });
    export const seen: [string, string, boolean] | undefined = result && [result.code, result.map.mappings, isStale(result.dependencies)];
    export const files = (error: unknown): string[] => (error instanceof TransformError ? watchFiles(error.dependencies) : []);`;
  expect(typeErrors(compiler, { 'main.ts': use })).toBe('');
});
