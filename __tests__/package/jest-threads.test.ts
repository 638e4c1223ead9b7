import { App } from '../runtime/globals/copies';
import { root, succeed } from '../support/project';

const app = new App().twice('export const count = process_local(2 ** 40);');

test('under Jest with --workerThreads, tests and their workers share one table', () => {
  app.write({
    'count.test.js': `test('counts', async () => {
        const { count } = require('a');
        const worker = new (require('worker_threads').Worker)('require("b").count.add(1)', { eval: true });
        await new Promise((resolve, reject) => worker.on('exit', resolve).on('error', reject));
        expect([require('worker_threads').isMainThread, count.get()]).toEqual([false, 2 ** 40 + 1]);
      });`,
    'other.test.js': `test('starts afresh', () => expect(require('a').count.add(5)).toBe(2 ** 40));`,
  });
  const args = ['--workerThreads', '--maxWorkers=2', '--no-cache', '--transform={}', '--json'];
  const report = succeed(process.execPath, [`${root}/node_modules/jest/bin/jest.js`, ...args], {
    cwd: app.directory,
  });
  expect(JSON.parse(report).numPassedTests).toBe(2);
});
