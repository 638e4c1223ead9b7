import { Project } from '../support/project';

const project = new Project({
  'typed.ts': "import { type_of } from 'dynkit/macro';\ntype_of<1>();",
  'alone.js': "import { thread_local } from 'dynkit/macro';\nexport const count = thread_local(() => 0);",
});

/** The warning that a tool gets, by way of the option that makes it an error. */
function warning(file, name, entry) {
  try {
    project.transform(file, { entry, caller: { name }, options: { warnings: 'error' } });
    return '';
  } catch (error) {
    return error.message;
  }
}

test.each([
  ['babel-loader', 'macros', "'dynkit/webpack'"],
  ['metro', 'plugin', "'dynkit/metro'"],
  ['next-babel-turbo-loader', 'plugin', "'dynkit/next'"],
])('%s, with only the entry %s, is told of %s if a macro reads other files', (name, entry, fix) => {
  expect(warning('typed.ts', name, entry)).toMatch(new RegExp(`will not expand a macro again[^]*${fix}`));
  expect(warning('alone.js', name, entry)).toBe('');
});

test('babel-loader with the plugin is kept fresh, and hears nothing', () => {
  expect(warning('typed.ts', 'babel-loader', 'plugin')).toBe('');
});
