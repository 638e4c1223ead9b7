import { buildError } from '../../support/project';

test.each([
  'class A { @sync async m() { await 1; } }',
  'class A { @sync async m() { for await (const x of []); } }',
  'class A { @sync async m() { await using x = null; } }',
  'class A { @sync async m() { return maybe_await(1); } }',
  'class A { @sync async m() { return { [await 1]() {} }; } }',
  'class A { @sync m() {} }',
  'class A { @sync async *m() {} }',
  'class A { @sync async #m() {} }',
  'class A { @sync m = async () => {}; }',
  'class A { @sync get m() { return 1; } }',
  'class A { @sync() async m() {} }',
  '@sync class A {}',
  'sync(async () => {});',
  'function f() { maybe_await(1); }',
  'async function f() { [1].map((x) => maybe_await(x)); }',
  'async function f(a = maybe_await(1)) {}',
  'async function f() { class A { x = maybe_await(1); } }',
  'class A { static { maybe_await(1); } }',
  'maybe_await();',
  '[1].map(maybe_await);',
  'dyn_trait();',
  'dyn_trait<string>();',
  'dyn_trait<() => void>();',
  'dyn_trait<{ a(): void }>({ name: 1 });',
  'dyn_trait<{ get(): Promise<1>; getTrySync(): 1 }>();',
  'dyn_trait<{ constructor(): 1 }>();',
])('%s', (source) => {
  expect(
    buildError(`import { dyn_trait, maybe_await, sync } from 'dynkit/macro';\n${source}`),
  ).toMatchSnapshot();
});

test('maybe_await at the top of a CommonJS file', () => {
  expect(buildError(`const { maybe_await } = require('dynkit/macro');\nmaybe_await(1);`)).toMatchSnapshot();
});
