import { Project } from '../support/project';

const project = new Project({
  'typed.ts': "import { type_of } from 'dynkit/macro';\ntype_of<1>();",
  'alone.js': "import { thread_local } from 'dynkit/macro';\nexport const count = thread_local(() => 0);",
});

function refusal(file, name, entry) {
  try {
    project.transform(file, { entry, caller: { name }, options: { warnings: 'off' } });
    return '';
  } catch (error) {
    return error.message;
  }
}

test.each([
  ['babel-loader', 'macros', "'dynkit/webpack'"],
  ['metro', 'plugin', "'dynkit/metro'"],
  ['next-babel-turbo-loader', 'plugin', "'dynkit/next'"],
])('%s, with only the entry %s, stops and is told of %s if a macro reads other files', (name, entry, fix) => {
  expect(refusal('typed.ts', name, entry)).toMatch(new RegExp(`will not expand a macro again[^]*${fix}`));
  expect(refusal('alone.js', name, entry)).toBe('');
});

test('babel-loader with the plugin is kept fresh, and hears nothing', () => {
  expect(refusal('typed.ts', 'babel-loader', 'plugin')).toBe('');
});
