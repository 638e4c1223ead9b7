import fs from 'node:fs';
import path from 'node:path';
import { CLI } from '../cli/command';
import { nodeRequire, spawn } from '../support/project';
import { BARE_CONFIG, EMPTY_MOD, moduleFiles, packageFiles, Workspace } from './workspace';

const RENDER = '/** @dylo */ export class ModImpl { render(text: string) { return text; } }';

const workspaceOf = (files) => new Workspace({ ...BARE_CONFIG, ...files });

const failure = ({ status, stderr }) => (status === 1 ? stderr.trim() : `exited with ${status}`);

describe('gen', () => {
  test('refuses marks that would have no effect, or that read as words', async () => {
    const workspace = workspaceOf({
      ...moduleFiles('a', `${RENDER}\nexport interface Options { /** @impl */ cache: boolean }`),
      ...moduleFiles('b', `${RENDER}\nexport class Fault { /** @impl */ retry() {} }`),
      ...moduleFiles('c', `${RENDER}\n/** Not an @impl detail. */ export const level = 1;`),
      ...moduleFiles(
        'd',
        '/** @dylo */ export class ModImpl {\n/** @mut */ add(/** @minimum 1 */ n: number) {} }',
      ),
    });
    const { status, stdout, stderr } = await workspace.dylo(['gen']);
    expect([status, stdout.match(/^mod-\w/gm), stderr.match(/^mod-\w: .*/gm)]).toEqual([
      1,
      ['mod-d'],
      [
        expect.stringContaining('mod-a: @impl has no effect here'),
        'mod-b: @impl has no effect here: the consumer gets this class whole.',
        expect.stringMatching(/^mod-c: @impl .*sentence/),
      ],
    ]);
  });

  test.each([
    ['no version', {}, { dynkit: '>=0.2.0' }],
    ['one minor version', { devDependencies: { dynkit: '^0.2.0' } }, { dynkit: '>=0.2.0' }],
    ['the light runtime', { dependencies: { 'dynkit-runtime': '~0.2.1' } }, { 'dynkit-runtime': '>=0.2.0' }],
    ['a catalog', { dependencies: { dynkit: 'catalog:' } }, { dynkit: 'catalog:' }],
  ])(
    'a consumer takes every later loader, where its module asks for %s',
    async (_, manifest, dependencies) => {
      const workspace = workspaceOf(moduleFiles('a', EMPTY_MOD, manifest));
      await workspace.gen();
      expect(workspace.json('packages/a/package.json').dependencies).toEqual(dependencies);
    },
  );

  test('says what it did, writes only what changed, and checks without writing', async () => {
    const workspace = workspaceOf(moduleFiles('a', RENDER));
    const source = 'packages/mod-a/src/index.ts';
    const written = () => fs.statSync(workspace.path('packages/a/index.mjs')).ino;
    const check = () => workspace.dylo(['gen', '--check']);
    expect(await check()).toMatchObject({
      status: 1,
      stdout: 'mod-a: packages/a is not generated; run `dynkit dylo gen --mod mod-a`\n',
    });
    expect(fs.readdirSync(workspace.path('packages/mod-a'))).toEqual(['package.json', 'src']);
    expect(await workspace.gen()).toMatchSnapshot();
    const first = written();

    workspace.edit(source, 'return text', 'return text + text');
    workspace.write({
      'packages/a/index.js': workspace.read('packages/a/index.js').replaceAll('\n', '\r\n'),
      'packages/a/NOTES.md': 'mine',
      'packages/a/notes.2024-01.tmp': 'mine too',
    });
    expect(await check()).toMatchObject({ status: 0, stdout: 'mod-a: packages/a is up to date\n' });

    workspace.edit(source, 'render(', '\n/** Renders. */\nrender(');
    const before = workspace.contents('packages/a');
    expect(await check()).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('out of date (index.d.ts, index.d.mts)'),
    });
    expect(workspace.contents('packages/a')).toEqual(before);
    expect(await workspace.gen()).toBe('mod-a: updated packages/a (index.d.ts, index.d.mts)\n');
    expect(written()).toBe(first);
    expect(await workspace.gen('--force')).toContain('index.mjs');
    expect(workspace.read('packages/a/NOTES.md')).toBe('mine');
    expect(workspace.read('packages/a/notes.2024-01.tmp')).toBe('mine too');
  });

  test('defaults to the module that holds the current folder', async () => {
    const workspace = workspaceOf({
      ...moduleFiles('a', EMPTY_MOD),
      ...moduleFiles('b', EMPTY_MOD, { name: '@acme/mod-b' }),
    });
    const modules = async (args, cwd) =>
      (await workspace.dylo(['gen', ...args], { cwd })).stdout.match(/^\S+(?=:)/gm);
    expect(await modules([], 'packages/mod-b/src')).toEqual(['@acme/mod-b']);
    expect((await workspace.dylo(['list'])).stdout).toBe(
      'mod-a (packages/mod-a) -> a (packages/a): not generated\n@acme/mod-b (packages/mod-b) -> @acme/b (packages/b): up to date\n',
    );
    expect(await modules(['--workspace'], 'packages/mod-b')).toEqual(['mod-a', '@acme/mod-b']);
    expect(await modules(['--mod', 'b'], 'packages/mod-a')).toEqual(['@acme/mod-b']);
    expect(failure(await workspace.dylo(['gen', '--mod', 'c; touch x']))).toBe(
      'The workspace has no module "c; touch x".\nIts modules are: mod-a, @acme/mod-b.',
    );
  });

  test.each([
    [
      'pnpm',
      {
        'package.json': {},
        'pnpm-workspace.yaml': "\uFEFFpackages:\r\n  - './packages/**' # all\r\n  - '!**/mod-skipped'\n",
      },
      { 'mod-a': 'workspace:*' },
    ],
    [
      'yarn',
      { 'package.json': { workspaces: { packages: ['packages/mod-a/', 'packages/a'] } }, 'yarn.lock': '' },
      undefined,
    ],
  ])('reads a %s workspace', async (manager, files, devDependencies) => {
    const workspace = workspaceOf({
      ...files,
      ...moduleFiles('a', EMPTY_MOD, { scripts: { build: 'tsc' } }),
      ...moduleFiles('skipped', ''),
    });
    expect(await workspace.gen()).toBe(`mod-a: created packages/a; run \`${manager} install\` to link it\n`);
    expect(workspace.json('packages/a/package.json').devDependencies).toEqual(devDependencies);
  });

  test.each([
    ['without', true, 1],
    ['with', false, undefined],
  ])(
    "a copied class's field %s define semantics behaves as the module's tsconfig says",
    async (_name, isOld, value) => {
      const workspace = workspaceOf({
        'tsconfig.json': {
          compilerOptions: {
            ...BARE_CONFIG['tsconfig.json'].compilerOptions,
            target: isOld ? 'es2020' : 'es2022',
          },
        },
        ...moduleFiles(
          'a',
          `class Base { x?: number = 1 }\nexport class Leaf extends Base { x?: 1 }\n${EMPTY_MOD}`,
        ),
      });
      await workspace.gen();
      expect(new (require(workspace.path('packages/a')).Leaf)().x).toBe(value);
    },
  );

  test('leaves alone what it did not generate, even when forced', async () => {
    const workspace = workspaceOf({
      ...Object.assign(
        {},
        ...['mine', 'loose', 'newer', 'taken', 'fs'].map((name) => moduleFiles(name, EMPTY_MOD)),
      ),
      'packages/mine/package.json': { name: 'mine' },
      'packages/loose/index.js': 'mine',
      'packages/newer/package.json': { name: 'newer', dylo: { format: 2, module: 'mod-newer' } },
      'packages/elsewhere/package.json': { name: 'taken' },
    });
    expect(failure(await workspace.dylo(['gen', '--force']))).toMatchSnapshot();
    expect(workspace.contents('packages/loose')).toEqual({ 'index.js': 'mine' });
    expect(Object.keys(workspace.contents('packages/mine'))).toEqual(['package.json']);
  });

  test('killed before any one of its renames, it leaves a whole consumer, old or new', async () => {
    const source = (value) => `export const VALUE = ${value};\n${EMPTY_MOD}`;
    const workspace = workspaceOf(moduleFiles('a', source(1)));
    await workspace.gen();
    workspace.write({ 'packages/mod-a/src/index.ts': source(2) });
    // Notes what a kill at this moment would leave.
    const { renameSync } = fs;
    const renaming = jest.spyOn(nodeRequire('node:fs'), 'renameSync').mockImplementation((from, to) => {
      fs.cpSync(workspace.path('packages/a'), workspace.path(`moments/${renaming.mock.calls.length - 1}`), {
        recursive: true,
      });
      renameSync(from, to);
    });
    await workspace.gen().finally(() => renaming.mockRestore());
    const moments = fs.readdirSync(workspace.path('moments')).sort((a, b) => a - b);
    const values = moments.map((moment) => {
      const {
        import: esm,
        default: cjs,
        module,
      } = workspace.json(`moments/${moment}/package.json`).exports['.'];
      const files = [esm.types, cjs.types, cjs.default, module.default];
      return files
        .map((file) => /VALUE = (\d)/.exec(workspace.read(path.join('moments', moment, file)))[1])
        .join('');
    });
    expect([...new Set(values)]).toEqual(['1111', '2222']);

    const finished = workspace.contents('packages/a');
    fs.rmSync(workspace.path('packages/a'), { recursive: true });
    fs.renameSync(workspace.path('moments/2'), workspace.path('packages/a'));
    workspace.buildModule('a');
    expect(await workspace.evaluateHere("const a = require('a'); return [a.VALUE, await a.load()]")).toEqual([
      2,
      {},
    ]);
    await workspace.gen();
    expect(workspace.contents('packages/a')).toEqual(finished);
  });

  test.each([
    ['no workspace', { 'package.json': {} }],
    ['no module', {}],
    ['broken YAML', { 'pnpm-workspace.yaml': 'packages: [' }],
    ['patterns that are no list', { 'pnpm-workspace.yaml': 'packages: packages/*' }],
    ['a name that leads out of its folder', moduleFiles('a', EMPTY_MOD, { name: 'mod-../../x' })],
    [
      "a module in its consumer's folder",
      { 'packages/a/package.json': { name: 'mod-a' }, 'packages/a/src/index.ts': EMPTY_MOD },
    ],
    ['a malformed dylo field', moduleFiles('a', EMPTY_MOD, { dylo: { impl: 'heavy' } })],
    ['a misspelt key in the dylo field', moduleFiles('a', EMPTY_MOD, { dylo: { impls: ['heavy'] } })],
    ['a dylo field that is no object', moduleFiles('a', EMPTY_MOD, { dylo: null })],
  ])('refuses %s', async (_name, files) => {
    const workspace = workspaceOf(files);
    expect(
      failure(await workspace.dylo(['gen'])).replaceAll(workspace.directory, '<root>'),
    ).toMatchSnapshot();
  });
});

describe('add and rm', () => {
  const MANIFEST = 'packages/mod-a/package.json';

  test("keep the file's formatting and permissions", async () => {
    const original =
      '\uFEFF{\r\n\t"name": "mod-a",\r\n\t"dependencies": {\r\n\t\t"m":   "1"\r\n\t},\r\n\t"files": ["dist", "src"]\r\n}';
    const workspace = workspaceOf({ ...packageFiles('heavy', ''), [MANIFEST]: original });
    fs.chmodSync(workspace.path(MANIFEST), 0o640);
    expect(
      (await workspace.dylo(['add', '--impl', 'heavy', '@z/z@>=1 <2 || $(x)'])).stdout,
    ).toMatchSnapshot();
    expect(workspace.read(MANIFEST)).toBe(
      original
        .replace('"m"', '"@z/z":   ">=1 <2 || $(x)",\r\n\t\t"heavy":   "^2.3.4",\r\n\t\t"m"')
        .replace(
          '"src"]',
          '"src"],\r\n\t"dylo": {\r\n\t\t"impl": [\r\n\t\t\t"@z/z",\r\n\t\t\t"heavy"\r\n\t\t]\r\n\t}',
        ),
    );
    await workspace.dylo(['add', 'heavy']);
    expect(workspace.json(MANIFEST).dylo).toEqual({ impl: ['@z/z'] });
    expect((await workspace.dylo(['rm', 'heavy', '@z/z'])).stdout).toContain('mod-a: removed heavy\n');
    expect(workspace.read(MANIFEST)).toBe(original);
    expect(fs.statSync(workspace.path(MANIFEST)).mode & 0o777).toBe(0o640);
  });

  test('ask npm for a version only as a last resort, and change nothing on an error', async () => {
    const workspace = workspaceOf({
      [MANIFEST]: '{"name":"mod-a"}',
      ...moduleFiles('b', EMPTY_MOD),
      'bin/npm': '#!/bin/sh\nif [ "$2" = known ]; then echo 5.6.7; else echo 404 >&2; exit 1; fi',
    });
    fs.chmodSync(workspace.path('bin/npm'), 0o755);
    const run = (...args) => workspace.dylo(args, { env: { PATH: workspace.path('bin') } });
    const refused = [
      ['add', 'known'],
      ['add', '--mod', 'a', 'known', 'unknown'],
      ['add', '--mod', 'a', 'x; touch y'],
      ['rm', '--mod', 'a', 'constructor'],
    ];
    const failures = [];
    for (const args of refused) failures.push(failure(await run(...args)));
    expect(failures).toMatchSnapshot();
    expect(workspace.read(MANIFEST)).toBe('{"name":"mod-a"}');
    await run('add', '--mod', 'mod-a', 'known', 'mod-b');
    expect(workspace.read(MANIFEST)).toBe('{"name":"mod-a","dependencies":{"known":"^5.6.7","mod-b":"*"}}');
  });

  test('give up on npm after 60 seconds', async () => {
    const workspace = workspaceOf({
      [MANIFEST]: '{"name":"mod-a"}',
      'bin/npm': `#!${process.execPath}\nsetTimeout(() => console.log('1.0.0'), 20000);`,
    });
    fs.chmodSync(workspace.path('bin/npm'), 0o755);
    // Makes the limit pass 1,000 times as fast.
    const processes = nodeRequire('node:child_process');
    const { spawnSync } = processes;
    const hurried = jest
      .spyOn(processes, 'spawnSync')
      .mockImplementation((command, args, options) =>
        spawnSync(command, args, { ...options, timeout: options.timeout / 1000 }),
      );
    const result = await workspace.dylo(['add', 'slow'], { env: { PATH: workspace.path('bin') } });
    const timeouts = hurried.mock.calls.map(([, , { timeout }]) => timeout);
    hurried.mockRestore();
    expect(timeouts).toEqual([60_000]);
    expect(result).toEqual({
      status: 1,
      stdout: '',
      stderr:
        'slow is not installed, and npm could not find its latest version: it gave no answer in 60 seconds.\nCheck the name, or give a range: slow@^1.0.0.\n',
    });
    expect(workspace.read(MANIFEST)).toBe('{"name":"mod-a"}');
  });
});

test('--help and --version', () => {
  const printed = (flag) => spawn(process.execPath, [CLI, 'dylo', flag]).stdout;
  expect(printed('--help')).toMatch(/gen[^]*list[^]*add[^]*rm/);
  expect(printed('--version')).toBe(`${require('../../package.json').version}\n`);
});
