// Babel's second pass over a file repeats what the first did to its tree, and expands nothing.
import fs from 'node:fs';
import path from 'node:path';
import { nodeRequire, Project, root } from '../support/project';

const expansion = nodeRequire('./dist/src/expand/index.js');

const FILES = {
  'comments.ts': `/** @jsx h */
    import { dynamic_call, thread_local, clone_dyn, sync, maybe_await } from 'dynkit/macro'; // trailing
    import { unused, used, type Shop } from './shop';
    // Between.
    export const calls = /* inside */ dynamic_call<Shop>(); /* shared */
    /** Kept. */
    export const plain = 1n;
    export const count = thread_local(() => [1e999, -0, 0x10, /a/u, used] /* last */);
    @clone_dyn
    export class Cart { #items = [used]; @sync async size(): Promise<number> { return 1; } async total(): Promise<number> { return maybe_await(this.size()); } }`,
  'required.js': `'use strict';
    exports.make = function () { const { thread_local } = require('dynkit/macro'), other = 1; return other; };
    const { discover_plugins } = require('dynkit/macro');
    discover_plugins('./plugins/*.js');`,
  'shop.ts': 'export interface Shop { buy(count: number): void }\nexport const used = 1, unused = 2;',
  'plugins/a.js': '',
};

const project = new Project(FILES);

function transform(file, settings, from = project) {
  const spy = jest.spyOn(expansion, 'expandFile');
  const { code, map } = from.transform(file, { sourceMaps: true, ...settings });
  const isExpanded = spy.mock.calls.length > 0;
  spy.mockRestore();
  return { code, mappings: map.mappings, isExpanded };
}

test.each([
  ['comments.ts', {}],
  ['comments.ts', { entry: 'macros' }],
  ['comments.ts', { env: { modules: false } }],
  ['comments.ts', { env: { targets: { ie: '11' } } }],
  ['required.js', {}],
  ['required.js', { entry: 'macros' }],
])('%s with %j gives the same code and map', (file, settings) => {
  const first = transform(file, settings);
  expect([first.isExpanded, transform(file, settings)]).toEqual([true, { ...first, isExpanded: false }]);
});

test('a type, a found file, an option or a nearer package has the file expanded again', () => {
  const own = new Project({
    ...FILES,
    'deep/a.ts': "import { thread_local } from 'dynkit/macro'; export const a = thread_local(() => 0);",
  });
  for (const file of ['comments.ts', 'required.js', 'deep/a.ts']) own.transform(file);
  own.write({
    'shop.ts': FILES['shop.ts'].replace('buy', 'sell'),
    'plugins/b.js': '',
    'deep/package.json': { name: 'inner' },
  });
  expect(own.transform('comments.ts').code).toContain('sell');
  expect(own.transform('required.js').code).toContain('b.js');
  expect(own.transform('deep/a.ts').code).toContain('inner');
  expect(transform('deep/a.ts', { options: { globals: 'off' } }, own).isExpanded).toBe(true);
});

test('a file that an earlier plugin has added to is expanded each time', () => {
  const { statement } = nodeRequire('@babel/core').template;
  const early = () => ({
    visitor: {},
    pre: (file) => void file.path.unshiftContainer('body', statement.ast('let early;')),
  });
  for (const _ of [1, 2])
    expect(transform('comments.ts', { plugins: [early] })).toMatchObject({
      isExpanded: true,
      code: expect.stringContaining('early'),
    });
});

test('so is one that an earlier plugin may have changed', () => {
  let mode = 'first';
  const early = () => ({
    visitor: {
      Program: (program) =>
        program.traverse({
          StringLiteral: ({ node }) => void (node.value === 'MODE' && (node.value = mode)),
        }),
    },
  });
  const text = "import { thread_local } from 'dynkit/macro'; export const mode = thread_local(() => 'MODE');";
  const options = {
    filename: project.path('mode.js'),
    configFile: false,
    plugins: [early, nodeRequire.resolve('dynkit/babel')],
  };
  expect(nodeRequire('@babel/core').transformSync(text, options).code).toContain('first');
  mode = 'second';
  expect(nodeRequire('@babel/core').transformSync(text, options).code).toContain('second');
});

test('another build of dynkit under the same version uses nothing that this one stored', () => {
  const own = new Project({
    'a.ts': "import { thread_local } from 'dynkit/macro'; const a = thread_local(() => 0);",
  });
  const copy = own.path('../copy');
  for (const part of ['dist/src', 'dist/macro', 'package.json'])
    fs.cpSync(path.join(root, part), path.join(copy, part), { recursive: true });
  fs.symlinkSync(path.join(root, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  const build = () =>
    own.node(
      '-p',
      `require('../copy/dist/src/integrations/transform').transform(fs.readFileSync('a.ts', 'utf8'), 'a.ts').code`,
    );
  expect(build()).toContain('-or-rebuild');
  const patched = path.join(copy, 'dist/src/packages/runtime-package.js');
  fs.writeFileSync(patched, fs.readFileSync(patched, 'utf8').replace('-or-rebuild', '-patched'));
  expect(build()).toContain('-patched');
});
