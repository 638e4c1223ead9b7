const assert = require('node:assert/strict');
const { test } = require('node:test');
const { openPage } = require('./support/browser');
const { FEATURES } = require('./support/features');
const { Project, until } = require('./support/project');
const { VITE } = require('./support/tools');

async function shown(tab) {
  return JSON.parse(
    await until(
      () => tab.page.textContent('output'),
      () => tab.output,
    ),
  );
}

void test('a page built by Vite runs in Chromium, where eval is forbidden', async (context) => {
  const project = new Project(context, 'features');
  await project.node(VITE, 'build');
  const tab = await openPage(context, project.start(VITE, 'preview', '--host', '127.0.0.1'));
  assert.deepEqual(await shown(tab), { ...FEATURES, canEval: false });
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
