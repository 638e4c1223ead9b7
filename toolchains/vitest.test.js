const assert = require('node:assert/strict');
const { test } = require('node:test');
const { Project } = require('./support/project');
const { VITEST } = require('./support/tools');

void test('macros work in the factories that Vitest moves above the imports', async (context) => {
  const project = new Project(context, 'app');
  project.write('src/store.ts', 'export const store = { size: (): number => 1 };');
  project.write('src/clock.ts', 'export const clock = { now: (): number => 1 };');
  project.write(
    'hoisted.test.ts',
    `import { mock_of } from 'dynkit/macro';
     import { expect, test, vi } from 'vitest';
     import { clock } from './src/clock';
     import { store } from './src/store';
     const mocked = vi.hoisted(() => mock_of<typeof store>(vi.fn));
     vi.mock('./src/store', () => ({ store: mocked }));
     vi.mock('./src/clock', () => ({ clock: mock_of<typeof clock>(vi.fn) }));
     test('both are mocks', () => {
       vi.mocked(mocked.size).mockReturnValue(7);
       vi.mocked(clock.now).mockReturnValue(8);
       expect([store.size(), clock.now()]).toEqual([7, 8]);
     });`,
  );
  assert.match(await project.node(VITEST, 'run', 'hoisted'), /Tests +1 passed/);
});
