import fs from 'node:fs';
import path from 'node:path';
import { nodeRequire, root } from '../support/project';

const babel = nodeRequire('@babel/core');

// Between them, these use every macro and every kind of shape.
test.each([
  '__tests__/emit/codec/table.test.ts',
  '__tests__/emit/codec/unions.test.ts',
  '__tests__/expand/call/calls.test.ts',
  '__tests__/expand/clone/classes.test.ts',
  '__tests__/expand/clone/fixtures/syntax.ts',
  '__tests__/expand/proxy/members.test.ts',
  '__tests__/expand/trait/dyn-trait.test.ts',
  '__tests__/expand/trait/sync.test.ts',
  '__tests__/runtime/inventory/registry.test.ts',
  'examples/plugins/main.ts',
])('no generated node stands in two places in %s', (file) => {
  const filename = path.join(root, file);
  const { ast } = babel.transformSync(fs.readFileSync(filename, 'utf8'), {
    filename,
    configFile: false,
    plugins: ['dynkit/babel'],
    parserOpts: { plugins: ['typescript'] },
    ast: true,
    code: false,
  });
  const generated = [];
  babel.types.traverseFast(ast, (node) => void (node.loc || generated.push(node)));
  expect(generated.length).toBeGreaterThan(0);
  expect(generated.length - new Set(generated).size).toBe(0);
});
