const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const { inWatchMode } = require('./support/changes');
const { Project } = require('./support/project');
const { documentedRows } = require('./support/table');
const { MACROS, tools } = require('./support/tools');

const rows = documentedRows();

function testWatch(name, babel, env = tools[name].env) {
  void test(`watch mode, Babel ${babel}: ${name}${env === MACROS ? ' with babel-plugin-macros' : ''}`, async (context) => {
    const project = new Project(context, 'app', { ...tools[name], babel, env });
    const { expandsUnrelated } = await inWatchMode(context, project, tools[name]);
    assert.equal(rows.get(name).watch, 'fresh');
    assert.equal(expandsUnrelated, false);
  });
}

// These spend most of their time waiting, so several run at once. The slowest start first, lest they finish alone.
void describe('watch mode', { concurrency: 3 }, () => {
  const isSlow = (name) => /dynkit\/(next|register)/.test(name);
  const names = Object.keys(tools).filter((name) => tools[name].watch);
  for (const name of names.toSorted((a, b) => isSlow(b) - isSlow(a))) testWatch(name, 7);
  testWatch('`@babel/cli`', 8, MACROS);
});
