const assert = require('node:assert/strict');
const { test } = require('node:test');
const { Project } = require('./support/project');
const { NEXT } = require('./support/tools');

void test('Next.js with only the Babel plugin stops, and names the wrapper', async (context) => {
  const project = new Project(context, 'app');
  project.add('next');
  project.edit('next.config.js', 'withDynkit({', '({');
  project.write(
    'babel.config.js',
    "module.exports = { presets: ['next/babel'], plugins: ['dynkit/babel'] };",
  );
  const { status, output } = await project.start(NEXT, 'build').finished;
  assert.notEqual(status, 0);
  assert.match(output, /Next\.js will not expand a macro again[^]*'dynkit\/next'/);
});
