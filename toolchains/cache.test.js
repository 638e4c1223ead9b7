const assert = require('node:assert/strict');
const { test } = require('node:test');
const { withWarmCache } = require('./support/changes');
const { Project } = require('./support/project');
const { documentedRows } = require('./support/table');
const { tools } = require('./support/tools');

const rows = documentedRows();

void test('the manual claims what is tested, and no more', () => {
  assert.deepEqual(
    [...rows].map(([name, { cache, watch }]) => [name, cache !== '', watch !== '']),
    Object.entries(tools).map(([name, { args, watch }]) => [name, Boolean(args), Boolean(watch)]),
  );
});

function testCache(name, babel) {
  void test(`warm cache, Babel ${babel}: ${name}`, async (context) => {
    const project = new Project(context, 'app', { ...tools[name], babel });
    const { cache, unrelated } = rows.get(name);
    const { outcomes, expandsUnrelated } = await withWarmCache(project, tools[name], cache);
    assert.deepEqual(outcomes, Array(outcomes.length).fill(cache));
    assert.equal(expandsUnrelated, unrelated !== 'nothing');
  });
}

for (const name of Object.keys(tools)) if (tools[name].args) testCache(name, 7);
testCache('`@babel/register` with `dynkit/babel`', 8);
testCache('`dynkit/esbuild`', 8);
testCache('babel-loader with `dynkit/babel`', 8);

void test('warm cache: types that no file imports, in JSDoc and in an installed package', async (context) => {
  const project = new Project(context, 'app');
  project.edit('tsconfig.json', '"types": []', '"types": ["env"], "allowJs": true');
  project.write('src/levels.js', "/** @typedef {'low'} Level */\nvoid 0;");
  project.write('node_modules/@types/env/index.d.ts', "type Stage = 'dev';");
  project.write(
    'src/main.ts',
    "import { type_of } from 'dynkit/macro';\nconsole.log(type_of<`${Level} ${Stage}`>().text);",
  );
  const run = async () => (await project.node('tools/esbuild.js'), project.node('out/main.js'));
  assert.equal(await run(), '"low dev"\n');
  project.edit('src/levels.js', 'low', 'high');
  assert.equal(await run(), '"high dev"\n');
  project.edit('node_modules/@types/env/index.d.ts', 'dev', 'prod');
  assert.equal(await run(), '"high prod"\n');
});
