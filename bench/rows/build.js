const { manyFiles } = require('../generate/project.js');
const { builder } = require('../harness/build.js');
const { atMost, comparison, forReference } = require('../harness/comparison.js');
const { contest, expectAgreement, measure } = require('../harness/contest.js');
const { measureTsc } = require('../harness/tsc.js');

const fileCount = (workspace) => (workspace.isSmoke ? 20 : 400);

async function build(workspace) {
  const count = fileCount(workspace);
  workspace.project('macros', manyFiles(count, true));
  workspace.project('plain', manyFiles(count, false));
  const contenders = {
    dynkit: builder(workspace, 'macros', { plugin: true, checker: true }),
    alone: builder(workspace, 'plain'),
    tsc: () => measureTsc(workspace.path('macros')),
  };
  const { dynkit, alone, tsc } = await measure(workspace, contenders, 7);
  const both = { memory: alone.memory + tsc.memory };
  return [
    comparison(
      `a first build of ${count} files, each with a macro`,
      dynkit,
      'the same files without macros',
      alone,
      atMost(3.5),
    ),
    comparison(
      'its peak memory, with the checker',
      dynkit,
      'that build plus `tsc --noEmit`',
      both,
      atMost(1.5),
      'memory',
    ),
  ];
}

async function secondBuild(workspace) {
  const count = fileCount(workspace);
  workspace.project('macros', manyFiles(count, true));
  workspace.project('plain', manyFiles(count, false));
  const first = builder(workspace, 'macros', { plugin: true, checker: true })();
  const contenders = {
    dynkit: builder(workspace, 'macros', { plugin: true }),
    alone: builder(workspace, 'plain'),
  };
  const { dynkit, alone } = await measure(workspace, contenders, 7);
  expectAgreement({ first, second: dynkit });
  const work = `a second build of ${count} files, each with a macro`;
  return [comparison(work, dynkit, 'the same files without macros', alone, atMost(1.5))];
}

async function fewMacros(workspace) {
  const count = fileCount(workspace);
  workspace.project('macros', manyFiles(count, true, 10));
  workspace.project('plain', manyFiles(count, false));
  const contenders = {
    dynkit: builder(workspace, 'macros', { plugin: true, checker: true }),
    alone: builder(workspace, 'plain'),
  };
  const { dynkit, alone } = await measure(workspace, contenders, 5);
  const work = `a first build of ${count} files, one in ten with a macro`;
  return [comparison(work, dynkit, 'the same files without macros', alone, forReference)];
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

module.exports = { build, 'second-build': secondBuild, 'few-macros': fewMacros, 'no-macro': noMacro };
