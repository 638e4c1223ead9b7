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
    const { outcomes, expandsUnrelated } = await withWarmCache(project, tools[name]);
    const { cache, unrelated } = rows.get(name);
    assert.deepEqual(outcomes, Array(outcomes.length).fill(cache));
    assert.equal(expandsUnrelated, unrelated !== 'nothing');
  });
}

for (const name of Object.keys(tools)) if (tools[name].args) testCache(name, 7);
testCache('`@babel/register` with `dynkit/babel`', 8);
testCache('`dynkit/esbuild`', 8);
testCache('babel-loader with `dynkit/babel`', 8);
