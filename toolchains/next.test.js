const assert = require('node:assert/strict');
const { test } = require('node:test');
const { FIRST } = require('./support/changes');
const { Project, reportIn } = require('./support/project');
const { NEXT } = require('./support/tools');

void test('Next.js with only the Babel plugin builds, and names the wrapper', async (context) => {
  const project = new Project(context, 'app');
  project.add('next');
  project.edit('next.config.js', 'withDynkit({', '({');
  project.write(
    'babel.config.js',
    "module.exports = { presets: ['next/babel'], plugins: ['dynkit/babel'] };",
  );
  const output = await project.node(NEXT, 'build');
  assert.deepEqual(reportIn(output), FIRST);
  assert.match(output, /Next\.js will not expand a macro again[^]*'dynkit\/next'/);
});
