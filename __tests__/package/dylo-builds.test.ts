// Builds on load that are killed, or that run a real package manager.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fresh, OUTPUT, SOURCE, VALUE } from '../dylo/buildable';
import { runExample } from '../support/examples';
import { nodeRequire, root } from '../support/project';

const { isRunning } = nodeRequire('./dist/src/files/is-running.js');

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

test.each([
  ['pnpm, which is installed', { packageManager: { name: 'pnpm' } }],
  ['Bun, which may not be', { packageManager: [{ name: 'bun' }], runtime: { name: 'bun' } }],
])('builds where devEngines names %s', (_, devEngines) => {
  const workspace = fresh({ isReal: true });
  workspace.write({ 'package.json': { ...workspace.json('package.json'), devEngines } });
  const PATH = path.join(root, 'node_modules/.bin') + path.delimiter + process.env.PATH;
  expect(workspace.evaluate(VALUE, { PATH })).toBe(1);
});

test('the example loads highlight.js only on demand', () => {
  const lines = runExample('dylo').split('\n');
  expect(lines.slice(1)).toEqual([
    'Imported the consumer. Its default language is typescript.',
    'Files of highlight.js in memory: 0',
    expect.stringMatching(/^Loaded the implementation. It knows \d{3} languages.$/),
    expect.stringMatching(/^Files of highlight.js in memory: \d{3}$/),
    '<span class="hljs-keyword">let</span> n = <span class="hljs-number">1</span>',
    'It takes options of type Options.',
    "There is no grammar for klingon. The consumer's class matches: true",
    '',
  ]);
});
