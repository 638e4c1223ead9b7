const assert = require('node:assert/strict');
const { test } = require('node:test');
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

for (const name of Object.keys(tools)) if (tools[name].watch) testWatch(name, 7);
testWatch('`@babel/cli`', 8, MACROS);
