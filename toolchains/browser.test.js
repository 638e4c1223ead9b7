const assert = require('node:assert/strict');
const fs = require('node:fs');
const { test } = require('node:test');
const { setTimeout: sleep } = require('node:timers/promises');
const { openPage } = require('./support/browser');
const { ARMING_MS } = require('./support/changes');
const { FEATURES } = require('./support/features');
const { Project, until } = require('./support/project');
const { VITE } = require('./support/tools');

/** A build that is under way empties the folder. */
function textOfAssets(project) {
  try {
    return fs
      .readdirSync(project.path('dist/assets'))
      .map((file) => project.read(`dist/assets/${file}`))
      .join();
  } catch {
    return '';
  }
}

async function shown(tab) {
  return JSON.parse(
    await until(
      () => tab.page.textContent('output'),
      () => tab.output,
    ),
  );
}

void test('a page built by Vite runs in Chromium, where eval is forbidden, and so does its worker', async (context) => {
  const project = new Project(context, 'features');
  project.write(
    'src/worker.ts',
    `import { type_of } from 'dynkit/macro';
     import type { Shape } from './shapes';
     postMessage(type_of<Shape[]>().text);`,
  );
  const startWorker = `new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }).onmessage =
    ({ data }) => console.log('the worker says', data);`;
  project.write('src/page.ts', project.read('src/page.ts') + startWorker);
  await project.node(VITE, 'build');
  const tab = await openPage(context, project.start(VITE, 'preview', '--host', '127.0.0.1'));
  assert.deepEqual(await shown(tab), { ...FEATURES, canEval: false });
  await until(
    () => tab.output.includes('the worker says Shape[]'),
    () => tab.output,
  );
});

void test('hot reload replaces a plugin in Chromium, and keeps the page', async (context) => {
  const project = new Project(context, 'features');
  project.write('src/plugins/dot.ts', `${project.read('src/plugins/dot.ts')}import.meta.hot?.accept();\n`);
  const tab = await openPage(context, project.start(VITE, '--host', '127.0.0.1'));
  assert.deepEqual(await shown(tab), { ...FEATURES, canEval: true });
  await tab.page.evaluate('globalThis.isSamePage = true');
  project.edit('src/plugins/dot.ts', 'return 0', 'return 1');
  await until(
    () => tab.page.evaluate("areas().includes('dot 1')"),
    () => tab.output,
  );
  assert.deepEqual(await tab.page.evaluate('[areas(), isSamePage]'), [['dot 1'], true]);
});

void test("`vite build --watch` builds a worker again when its macro's type changes", async (context) => {
  const project = new Project(context, 'features');
  project.write('src/size.ts', "export type Size = 'first';");
  project.write(
    'src/worker.ts',
    `import { type_of } from 'dynkit/macro';
     import type { Size } from './size';
     postMessage(type_of<[Size]>().text);`,
  );
  project.write('src/page.ts', "import Worker from './worker.ts?worker&inline';\nnew Worker();");
  const watcher = project.start(VITE, 'build', '--watch');
  const isBuiltWith = (word) =>
    until(
      () => watcher.output.includes('built in') && textOfAssets(project).includes(word),
      () => watcher.output,
    );
  await isBuiltWith('first');
  await sleep(ARMING_MS);
  project.edit('src/size.ts', 'first', 'second');
  await isBuiltWith('second');
});
