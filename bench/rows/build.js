const babel = require('@babel/core');
const { manyFiles } = require('../generate/project.js');
const { babelOptions } = require('../harness/babel.js');
const { builder } = require('../harness/build.js');
const { atMost, comparison } = require('../harness/comparison.js');
const { contest, expectAgreement, measure } = require('../harness/contest.js');
const { measureTsc } = require('../harness/tsc.js');

const fileCount = (workspace) => (workspace.isSmoke ? 20 : 500);

/** The file with its macros expanded and its types left in. */
function expand(file) {
  const options = { ...babelOptions(true), presets: [], parserOpts: { plugins: ['typescript'] } };
  return babel.transformFileSync(file, options).code;
}

async function build(workspace) {
  const count = fileCount(workspace);
  const files = manyFiles(count, true);
  workspace.project('macros', files);
  const expanded = Object.keys(files).map((file) => [file, expand(workspace.path('macros', file))]);
  workspace.project('expanded', Object.fromEntries(expanded));
  const contenders = {
    dynkit: builder(workspace, 'macros', { plugin: true, checker: true }),
    alone: builder(workspace, 'expanded'),
    tsc: () => measureTsc(workspace.path('macros')),
  };
  const { dynkit, alone, tsc } = await measure(workspace, contenders, 3);
  expectAgreement({ dynkit, alone });
  const both = { memory: alone.memory + tsc.memory };
  return [
    comparison(
      `building ${count} files with macros`,
      dynkit,
      'Babel alone on the expanded files',
      alone,
      atMost(3),
    ),
    comparison(
      'its peak memory, with the checker',
      dynkit,
      'Babel alone plus `tsc --noEmit`',
      both,
      atMost(1.5),
      'memory',
    ),
  ];
}

async function noMacro(workspace) {
  const count = fileCount(workspace);
  workspace.project('plain', manyFiles(count, false));
  const contenders = {
    dynkit: builder(workspace, 'plain', { plugin: true, checker: false }),
    alone: builder(workspace, 'plain'),
  };
  const { dynkit, alone } = await contest(workspace, contenders, 15);
  const work = `building ${count} files with no macro; no checker started`;
  return [comparison(work, dynkit, 'Babel without the plugin', alone, atMost(1.05))];
}

module.exports = { build, 'no-macro': noMacro };
