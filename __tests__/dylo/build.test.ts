import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { nodeRequire } from '../support/project';
import { fresh, OUTPUT, SOURCE, VALUE } from './buildable';

const { killTree } = nodeRequire('./dist/src/dylo/build/kill-tree.js');

test('builds when the output is missing or stale, and only then', async () => {
  const workspace = fresh();
  expect(await workspace.evaluateHere(VALUE, { NODE_ENV: 'production' })).toMatchSnapshot();
  expect([
    workspace.evaluate(VALUE),
    workspace.stderr,
    await workspace.evaluateHere(VALUE),
    workspace.builds(),
  ]).toEqual([1, '', 1, 1]);
  workspace.edit(SOURCE, 'return 1', 'return 2');
  expect(await workspace.evaluateHere(VALUE, { DYLO_BUILD: '0' })).toBe(1);
  expect(
    workspace.evaluate("return require('a').loadSync().value()", {
      NODE_ENV: 'production',
      DYLO_BUILD: 'verbose',
    }),
  ).toBe(2);
  expect(workspace.stderr).toContain('compiling');
  workspace.edit(SOURCE, 'return 2', 'return 3');
  workspace.buildModule('a');
  expect([await workspace.evaluateHere(VALUE), workspace.builds()]).toEqual([3, 2]);
});

test('sources that are named like notes or reports make the output stale, and real notes do not', async () => {
  const workspace = fresh();
  fs.symlinkSync('.', workspace.path('packages/mod-a/src/circle'));
  const buildsAfter = async (...files) => {
    for (const file of files) workspace.write({ [`packages/mod-a/${file}`]: '' });
    await workspace.evaluateHere(VALUE);
    return workspace.builds();
  };
  expect([
    await buildsAfter(),
    await buildsAfter(
      'README.md',
      'Changelog',
      'coverage/report.html',
      'src/index.test.ts',
      'src/a.spec.mjs',
      'src/__tests__/a.ts',
      '.env',
      '.turbo/deep/run.json',
      'build.log',
      'dist/extra.js',
    ),
    await buildsAfter('src/changelog.ts'),
    await buildsAfter('src/coverage/lines.ts'),
    await buildsAfter('src/api.spec.json'),
    await buildsAfter('.babelrc.json'),
  ]).toEqual([1, 1, 2, 3, 4, 5]);
});

test('concurrent calls and processes build once', async () => {
  const workspace = fresh();
  const body =
    "const a = require('a'); const all = [a.load(), a.load()]; await 0; return new Set([a.loadSync(), ...await Promise.all(all)]).size";
  const runs = [body, VALUE, VALUE].map((one) => workspace.start(one, { MODE: 'slow' }).result);
  expect([await Promise.all(runs), workspace.builds()]).toEqual([[1, 1, 1], 1]);
});

test('a failed build shows its output, is not taken for a finished one, and can be tried again', async () => {
  const workspace = fresh();
  const failed = await workspace.evaluateHere(VALUE, { MODE: 'fail' });
  expect(failed).toEqual({
    kind: 'BuildFailed',
    message: expect.stringMatching(/`npm run build` exited with 2:[^]*compiling[^]*a bad line/),
  });
  expect(await workspace.evaluateHere(VALUE, { DYLO_BUILD: '0' })).toMatchSnapshot();
  expect(
    await workspace.evaluateHere(
      `const first = await require('a').load().catch((error) => error.message); delete process.env.MODE; return [first, (await require('a').load()).value()]`,
      { MODE: 'nothing' },
    ),
  ).toEqual([expect.stringContaining(`its build script did not write <root>/${OUTPUT}`), 1]);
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

test('of a long output, the error keeps the end', async () => {
  const { message } = await fresh().evaluateHere(VALUE, { MODE: 'flood' });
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

test('a change in a workspace package that the module depends on makes the output stale', async () => {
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
  const buildsAfter = async (file) => {
    workspace.write({ [`packages/${file}`]: '' });
    await workspace.evaluateHere(VALUE);
    return workspace.builds();
  };
  const files = ['far/README.md', 'other/index.js', 'a/notes.txt', 'near/index.js', 'far/dist/index.js'];
  const builds = [];
  for (const file of files) builds.push(await buildsAfter(file));
  expect(builds).toEqual([1, 1, 1, 2, 3]);
});

test('an edit during the build is not missed', async () => {
  const workspace = fresh();
  expect([
    await workspace.evaluateHere(VALUE, { MODE: 'edit' }),
    await workspace.evaluateHere(VALUE),
  ]).toEqual([1, 5]);
});

test('a build that loads its own module fails, and does not wait for itself', async () => {
  expect((await fresh().evaluateHere(VALUE, { MODE: 'load' })).message).toContain(
    'its build script loads the module that it is building',
  );
});

test('refuses a changed interface until both gen and the build have caught up', async () => {
  const workspace = fresh({ isReal: true });
  workspace.edit(SOURCE, 'return 1', 'return "text"');
  expect(await workspace.evaluateHere(VALUE)).toMatchSnapshot();
  await workspace.gen();
  expect(await workspace.evaluateHere(VALUE)).toBe('text');
  workspace.edit(SOURCE, 'return "text"', 'return true');
  await workspace.gen();
  expect((await workspace.evaluateHere(VALUE, { DYLO_BUILD: '0' })).kind).toBe('InterfaceMismatch');
  workspace.buildModule('a');
  expect(await workspace.evaluateHere(VALUE, { DYLO_BUILD: '0' })).toBe(true);
});

test.each([
  [2 ** 20, 1],
  [2 ** 20 + 1, 2],
])('touching a file of %i bytes leaves %i builds', async (size, builds) => {
  const workspace = fresh();
  const asset = 'packages/mod-a/src/asset.bin';
  workspace.write({ [asset]: 'x'.repeat(size) });
  await workspace.evaluateHere(VALUE);
  fs.utimesSync(workspace.path(asset), new Date(), new Date(Date.now() + 2000));
  expect([await workspace.evaluateHere(VALUE), workspace.builds()]).toEqual([1, builds]);
});

test('a build may clean away the folder that holds its lock', async () => {
  expect(await fresh().evaluateHere(VALUE, { MODE: 'clean' })).toBe(1);
});
