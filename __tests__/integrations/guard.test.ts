import { Project, spawn } from '../support/project';

const FILES = {
  'main.ts': `import { discover_plugins, type_of } from 'dynkit/macro';
    import type { Name } from './name';
    discover_plugins('./plugins/*.js');
    console.log(type_of<Name>().text);`,
  'name.ts': "export type Name = 'a';",
  'plugins/a.js': '',
  'plugins/b.js': '',
};

function compiledByJest() {
  const project = new Project(FILES);
  project.write({ 'cached.js': project.compile('main.ts', { caller: { name: 'babel-jest' } }) });
  return project;
}

test('lets a fresh expansion run, and holds no absolute path', () => {
  const project = compiledByJest();
  project.write({ 'other.ts': 'export {};' });
  expect(project.node('cached.js')).toBe('"a"\n');
  expect(project.read('cached.js')).not.toMatch(/"\//);
});

test.each([
  [{ 'name.ts': "export type Name = 'b';" }, 'name.ts has changed'],
  [{ 'plugins/b.js': null }, 'other files now match ./plugins/*.js'],
  [
    { 'more.d.ts': 'type More = 1;' },
    'a file that declares global types, or augments a module, has come, gone or changed',
  ],
])('stops a stale one, and names the fix: %j', (change, cause) => {
  const project = compiledByJest();
  project.write(change);
  const { status, stdout, stderr } = spawn(process.execPath, ['cached.js'], { cwd: project.directory });
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toContain("kind: 'StaleExpansion'");
  expect(stderr).toContain(
    `babel-jest served a stale expansion of main.ts from its cache: ${cause}.\n\n` +
      "Use dynkit's transformer, which keeps Jest's cache fresh:\n\n" +
      "  transform: { '\\\\.[jt]sx?$': 'dynkit/jest' }\n\n" +
      'Until then, run jest --clearCache after each such change.',
  );
});

test('is left out of every build, in the test environment too', () => {
  const project = new Project(FILES);
  for (const name of [undefined, '@babel/cli', 'babel-loader', '@rollup/plugin-babel', 'dynkit']) {
    const { code } = project.transform('main.ts', { envName: 'test', caller: name && { name } });
    expect(code).not.toContain('requireFresh');
  }
});
