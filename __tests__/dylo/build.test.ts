import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { nodeRequire, root } from '../support/project';
import { moduleFiles, Workspace } from './workspace';

const { killTree } = nodeRequire('./dist/src/dylo/build/kill-tree.js');
const { isRunning } = nodeRequire('./dist/src/files/is-running.js');

const SOURCE = 'packages/mod-a/src/index.ts';
const OUTPUT = 'packages/mod-a/dist/index.js';
const VALUE = "return (await require('a').load()).value()";

/** Stands in for a compiler. `MODE` makes it misbehave after it has written its output. */
const BUILD = `
const fs = require('fs');
fs.appendFileSync('count.txt', 'x');
fs.mkdirSync('dist', { recursive: true });
const source = fs.readFileSync('src/index.ts', 'utf8');
fs.writeFileSync('dist/index.js', source.replace('export class ModImpl', 'exports.ModImpl = class'));
console.log('compiling');
const { MODE } = process.env;
if (MODE === 'fail') { console.error('a bad line'); process.exit(2); }
if (MODE === 'flood') { console.log('y'.repeat(100001) + 'the end'); process.exitCode = 1; }
if (MODE === 'hang') { fs.writeFileSync('../../hanging', String(process.pid)); setTimeout(() => {}, 20000); }
if (MODE === 'slow') setTimeout(() => {}, 500);
if (MODE === 'edit') fs.writeFileSync('src/index.ts', source.replace('return 1', 'return 5'));
if (MODE === 'clean') fs.rmSync('node_modules', { recursive: true });
if (MODE === 'nothing') fs.rmSync('dist/index.js');
if (MODE === 'load') require('a').loadSync();`;

let template;
beforeAll(() => {
  template = new Workspace({
    'tsconfig.json': { compilerOptions: { lib: ['es5'], types: [] } },
    ...moduleFiles('a', '/** @dylo */ export class ModImpl { value() { return 1; } }', {
      scripts: { build: 'node build.js' },
    }),
    'packages/mod-a/build.js': BUILD,
  });
  template.gen();
});

/**
 * Starting npm and reading the interface take most of a load's time. So unless `isReal`, a script stands in for npm,
 * and the fingerprints are of a scheme that the loader does not work out again.
 */
function fresh({ isReal = false } = {}) {
  const workspace = new Workspace(
    { 'tsconfig.json': template.read('tsconfig.json') },
    { folder: "it's $(a) folder" },
  );
  fs.cpSync(template.path('packages'), workspace.path('packages'), { recursive: true });
  if (!isReal) {
    for (const file of ['packages/a/index.js', 'packages/mod-a/package.json'])
      workspace.edit(file, '"1-', '"0-');
    workspace.write({ 'bin/npm': '#!/bin/sh\nnode build.js' });
    fs.chmodSync(workspace.path('bin/npm'), 0o755);
    workspace.env = { PATH: workspace.path('bin') + path.delimiter + process.env.PATH };
  }
  workspace.link('a', workspace.path('packages/a'));
  const count = 'packages/mod-a/count.txt';
  return Object.assign(workspace, {
    builds: () => (fs.existsSync(workspace.path(count)) ? workspace.read(count).length : 0),
  });
}

test('builds when the output is missing or stale, and only then', () => {
  const workspace = fresh();
  expect(workspace.evaluate(VALUE, { NODE_ENV: 'production' })).toMatchSnapshot();
  expect([
    workspace.evaluate(VALUE),
    workspace.stderr,
    workspace.evaluate(VALUE),
    workspace.builds(),
  ]).toEqual([1, '', 1, 1]);
  workspace.edit(SOURCE, 'return 1', 'return 2');
  expect(workspace.evaluate(VALUE, { DYLO_BUILD: '0' })).toBe(1);
  expect(
    workspace.evaluate("return require('a').loadSync().value()", {
      NODE_ENV: 'production',
      DYLO_BUILD: 'verbose',
    }),
  ).toBe(2);
  expect(workspace.stderr).toContain('compiling');
  workspace.edit(SOURCE, 'return 2', 'return 3');
  workspace.buildModule('a');
  expect([workspace.evaluate(VALUE), workspace.builds()]).toEqual([3, 2]);
});

test('sources that are named like notes or reports make the output stale, and real notes do not', () => {
  const workspace = fresh();
  const buildsAfter = (...files) => {
    for (const file of files) workspace.write({ [`packages/mod-a/${file}`]: '' });
    workspace.evaluate(VALUE);
    return workspace.builds();
  };
  expect([
    buildsAfter(),
    buildsAfter('README.md', 'coverage/report.html', 'src/index.test.ts'),
    buildsAfter('src/changelog.ts'),
    buildsAfter('src/coverage/lines.ts'),
    buildsAfter('src/api.spec.json'),
  ]).toEqual([1, 1, 2, 3, 4]);
});

test('concurrent calls and processes build once', async () => {
  const workspace = fresh();
  const body =
    "const a = require('a'); const all = [a.load(), a.load()]; await 0; return new Set([a.loadSync(), ...await Promise.all(all)]).size";
  const runs = [body, VALUE, VALUE].map((one) => workspace.start(one, { MODE: 'slow' }).result);
  expect([await Promise.all(runs), workspace.builds()]).toEqual([[1, 1, 1], 1]);
});

test('a failed build shows its output, is not taken for a finished one, and can be tried again', () => {
  const workspace = fresh();
  const failed = workspace.evaluate(VALUE, { MODE: 'fail' });
  expect(failed).toEqual({
    kind: 'BuildFailed',
    message: expect.stringMatching(/`npm run build` exited with 2:[^]*compiling[^]*a bad line/),
  });
  expect(workspace.evaluate(VALUE, { DYLO_BUILD: '0' })).toMatchSnapshot();
  expect(
    workspace.evaluate(
      `const first = await require('a').load().catch((error) => error.message); delete process.env.MODE; return [first, (await require('a').load()).value()]`,
      { MODE: 'nothing' },
    ),
  ).toEqual([expect.stringContaining(`its build script did not write <root>/${OUTPUT}`), 1]);
});

test.each([
  ['with its whole process group', (pid) => -pid],
  ['by the death of the program that asked for it', (pid) => pid],
])('a build killed %s does not block the next, and is done again', async (_name, target) => {
  const workspace = fresh();
  const { pid, result } = workspace.start(VALUE, { MODE: 'hang' });
  while (!fs.existsSync(workspace.path('hanging')) || !workspace.read('hanging')) await sleep(20);
  process.kill(target(pid), 'SIGKILL');
  await result;
  expect(workspace.evaluate(VALUE, { DYLO_BUILD: '0' }).kind).toBe('NotBuilt');
  expect([workspace.evaluate(VALUE), workspace.builds()]).toEqual([1, 2]);
  expect(isRunning(Number(workspace.read('hanging')))).toBe(false);

  // A program that left the build's group of processes would live on, and could write last.
  const old = workspace.read(OUTPUT);
  workspace.edit(SOURCE, 'return 1', 'return 2');
  expect(workspace.evaluate(VALUE)).toBe(2);
  workspace.write({ [OUTPUT]: old });
  expect([workspace.evaluate(VALUE), workspace.evaluate(VALUE), workspace.builds()]).toEqual([2, 2, 4]);
});

test('on Windows a build is ended with its whole tree of processes', () => {
  const spawnSync = jest.spyOn(nodeRequire('node:child_process'), 'spawnSync').mockReturnValue({});
  try {
    killTree(42, 'win32');
    expect(spawnSync).toHaveBeenCalledWith('taskkill', ['/pid', '42', '/t', '/f'], expect.anything());
  } finally {
    spawnSync.mockRestore();
  }
});

test.each([
  ['pnpm, which is installed', { packageManager: { name: 'pnpm' } }],
  ['Bun, which may not be', { packageManager: [{ name: 'bun' }], runtime: { name: 'bun' } }],
])('builds where devEngines names %s', (_, devEngines) => {
  const workspace = fresh({ isReal: true });
  workspace.write({ 'package.json': { ...workspace.json('package.json'), devEngines } });
  const PATH = path.join(root, 'node_modules/.bin') + path.delimiter + process.env.PATH;
  expect(workspace.evaluate(VALUE, { PATH })).toBe(1);
});

test('of a long output, the error keeps the end', () => {
  const { message } = fresh().evaluate(VALUE, { MODE: 'flood' });
  expect(message).toContain('yyythe end');
  expect(message).not.toContain('compiling');
});

test('a lock is waited for, and taken over once its holder has been silent for 5 seconds', async () => {
  const workspace = fresh();
  const lock = workspace.path('packages/mod-a/node_modules/.cache/dynkit/dylo-v1/build.lock');
  const setLastSign = (time) => fs.utimesSync(lock, new Date(time), new Date(time));
  fs.mkdirSync(lock, { recursive: true });
  setLastSign(Date.now() + 60_000);
  const { result } = workspace.start(VALUE);
  await sleep(700);
  expect(workspace.builds()).toBe(0);
  setLastSign(Date.now() - 5001);
  expect(await result).toBe(1);
});

test('a change in a workspace package that the module depends on makes the output stale', () => {
  const workspace = fresh();
  const manifest = workspace.json('packages/mod-a/package.json');
  workspace.write({
    'packages/mod-a/package.json': { ...manifest, devDependencies: { near: '*', a: '*', dynkit: '*' } },
    'packages/near/package.json': { name: 'near', dependencies: { far: '*', 'mod-a': '*' } },
    'packages/far/package.json': { name: 'far' },
    'packages/other/package.json': { name: 'other' },
  });
  for (const name of ['near', 'far', 'other', 'mod-a'])
    workspace.link(name, workspace.path(`packages/${name}`));
  const buildsAfter = (file) => {
    workspace.write({ [`packages/${file}`]: '' });
    workspace.evaluate(VALUE);
    return workspace.builds();
  };
  const files = ['far/README.md', 'other/index.js', 'a/notes.txt', 'near/index.js', 'far/dist/index.js'];
  expect(files.map(buildsAfter)).toEqual([1, 1, 1, 2, 3]);
});

test('an edit during the build is not missed', () => {
  const workspace = fresh();
  expect([workspace.evaluate(VALUE, { MODE: 'edit' }), workspace.evaluate(VALUE)]).toEqual([1, 5]);
});

test('a build that loads its own module fails, and does not wait for itself', () => {
  expect(fresh().evaluate(VALUE, { MODE: 'load' }).message).toContain(
    'its build script loads the module that it is building',
  );
});

test('refuses a changed interface until both gen and the build have caught up', () => {
  const workspace = fresh({ isReal: true });
  workspace.edit(SOURCE, 'return 1', 'return "text"');
  expect(workspace.evaluate(VALUE)).toMatchSnapshot();
  workspace.gen();
  expect(workspace.evaluate(VALUE)).toBe('text');
  workspace.edit(SOURCE, 'return "text"', 'return true');
  workspace.gen();
  expect(workspace.evaluate(VALUE, { DYLO_BUILD: '0' }).kind).toBe('InterfaceMismatch');
  workspace.buildModule('a');
  expect(workspace.evaluate(VALUE, { DYLO_BUILD: '0' })).toBe(true);
});

test.each([
  [2 ** 20, 1],
  [2 ** 20 + 1, 2],
])('touching a file of %i bytes leaves %i builds', (size, builds) => {
  const workspace = fresh();
  const asset = 'packages/mod-a/src/asset.bin';
  workspace.write({ [asset]: 'x'.repeat(size) });
  workspace.evaluate(VALUE);
  fs.utimesSync(workspace.path(asset), new Date(), new Date(Date.now() + 2000));
  expect([workspace.evaluate(VALUE), workspace.builds()]).toEqual([1, builds]);
});

test('a build may clean away the folder that holds its lock', () => {
  expect(fresh().evaluate(VALUE, { MODE: 'clean' })).toBe(1);
});
