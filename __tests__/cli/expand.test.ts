import { Project, spawn } from '../support/project';
import { CLI, dynkit } from './command';

async function expand(files, file = Object.keys(files)[0], flags = []) {
  const project = new Project({
    'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [] } },
    ...files,
  });
  const { status, stdout, stderr } = await dynkit(['expand', file, ...flags], project.directory);
  return { project, status, stdout, stderr: stderr.replace(`${project.directory}/`, '') };
}

const IMPORT = "import { type_of } from 'dynkit/macro';\n";

test('expands the macros, leaves the rest, and ignores the Babel configuration', async () => {
  const { stdout, status } = await expand({
    'view.tsx': `${IMPORT}// Kept.\nenum Size { Small }\nexport const view = (size: Size) => <b>{type_of<Size>().text}</b>;`,
    'babel.config.js': 'throw new Error()',
  });
  expect(status).toBe(0);
  expect(stdout).toMatch(/\/\/ Kept\.\nenum Size \{[^]*\(size: Size\) => <b>\{.*"Size"/);
  expect(stdout).not.toMatch(/type_of|dynkit\/macro/);
});

test('prints what has no macro as it was written', async () => {
  const head = '#!/usr/bin/env node\n"use strict"\n/** About. */\n';
  const rest = '\n// One.\nconst  a = [1n,\n  2] // two\n\n\nlet b\n\n// Three.\n';
  const { stdout } = await expand({ 'a.ts': `${head}${IMPORT}${rest}type_of<1>(); // four\n\n// End.\n` });
  expect(stdout.startsWith(head)).toBe(true);
  expect(stdout).toContain(rest);
  expect(stdout).toMatch(/; \/\/ four\n\n\/\/ End\.\n$/);
  expect((await expand({ 'a.js': head + rest })).stdout).toBe(head + rest);
});

test('what it prints runs', async () => {
  const { project, stdout } = await expand({
    'a.ts': `${IMPORT}console.log(JSON.stringify(<string>type_of<1[]>().text));`,
  });
  project.write({ 'a.ts': null, 'main.ts': stdout });
  expect(project.run()).toBe('1[]');
});

test.each([
  ['export @mark class A { @mark accessor a = 1 }', 'export @mark'],
  ['@mark export class A { constructor(@mark a: 1) {} }', 'a: 1'],
])('keeps the decorators of %s', async (code, kept) => {
  const { stdout } = await expand({ 'a.ts': `${IMPORT}declare const mark: any;\n${code}\ntype_of<A>();` });
  expect(stdout).toContain(kept);
  expect(stdout.match(/@mark/g)).toHaveLength(2);
});

test.each([
  ['missing.ts', 'missing.ts cannot be read: there is no such file.'],
  ['.', '. cannot be read: it is a folder.'],
  ['package.json', 'package.json is not a source file.'],
])('refuses %s', async (file, cause) => {
  expect(await expand({}, file)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: `${cause}\nName one TypeScript or JavaScript file, such as: dynkit expand src/main.ts\n`,
  });
});

test.each(['const = 1;', 'type_of<Missing>();'])('points at %s with no stack', async (code) => {
  const { status, stderr } = await expand({ 'a.ts': IMPORT + code });
  expect(status).toBe(1);
  expect(stderr).toContain(`> 2 | ${code}`);
  expect(stderr).not.toMatch(/^\s+at /m);
});

describe('can match the build', () => {
  const files = {
    'main.ts': "import { discover_plugins } from 'dynkit/macro';\ndiscover_plugins('./plugins/*.ts');",
    'plugins/a.ts': 'export {};',
  };

  test.each([
    [[], './plugins/a.ts'],
    [['--for', 'babel'], './plugins/a.js'],
    [['--for', 'tsc'], './plugins/a'],
    [['--import-extension', '.mjs', '--compatibility-checks', 'false'], './plugins/a.mjs'],
  ])('%j', async (flags, specifier) => {
    expect((await expand(files, 'main.ts', flags)).stdout).toContain(`"${specifier}"`);
  });

  test('refuses a wrong value', () => {
    expect(spawn(process.execPath, [CLI, 'expand', 'main.ts', '--globals', 'on']).stderr).toContain(
      'shared, export, import, off',
    );
  });
});

test("prints a file's warnings, apart from the code", async () => {
  const files = {
    'a.ts': "import { thread_local } from 'dynkit/macro';\nexport const count = thread_local(() => 0);",
    'package.json': { name: 'library', types: 'a.d.ts', dependencies: { 'dynkit-runtime': '^0.2.0' } },
    'tsconfig.json': { compilerOptions: { declaration: true, module: 'preserve' } },
  };
  const { status, stdout, stderr } = await expand(files);
  expect([status, stdout, stderr]).toEqual([
    0,
    expect.not.stringContaining('Warning'),
    expect.stringMatching(/^Warning: /),
  ]);
  expect((await expand(files, 'a.ts', ['--warnings', 'error'])).status).toBe(1);
});
