const { manyFiles } = require('../generate/project.js');
const { builder } = require('../harness/build.js');
const { atMost, comparison, forReference } = require('../harness/comparison.js');
const { bracket, contest, expectAgreement, measure } = require('../harness/contest.js');
const { measureTsc } = require('../harness/tsc.js');

const fileCount = (workspace) => (workspace.isSmoke ? 20 : 400);

const WITHOUT = 'the same files without macros';

/** The work in words, and a way to make each contender. `env` adds preset-env, and one file in each `spacing` has a macro. */
function projects(workspace, { env = false, spacing = 1 }) {
  const count = fileCount(workspace);
  workspace.project('macros', manyFiles(count, true, spacing));
  workspace.project('plain', manyFiles(count, false));
  const share = spacing === 1 ? 'each' : 'one in ten';
  return {
    work: `build of ${count} files, ${share} with a macro${env ? ', under preset-env' : ''}`,
    cold: builder(workspace, 'macros', { plugin: true, checker: true, env }),
    warm: builder(workspace, 'macros', { plugin: true, env }),
    alone: builder(workspace, 'plain', { env }),
  };
}

async function build(workspace) {
  const { work, cold, alone } = projects(workspace, {});
  const { ours, theirs } = bracket(workspace, cold, alone, 7);
  const { tsc } = await measure(workspace, { tsc: () => measureTsc(workspace.path('macros')) }, 7);
  const both = { memory: theirs.memory + tsc.memory };
  return [
    comparison(`a first ${work}`, ours, WITHOUT, theirs, atMost(3.5)),
    comparison(
      'its peak memory, with the checker',
      ours,
      'that build plus `tsc --noEmit`',
      both,
      atMost(1.5),
      'memory',
    ),
  ];
}

const firstBuild = (settings, target) => (workspace) => {
  const { work, cold, alone } = projects(workspace, settings);
  const { ours, theirs } = bracket(workspace, cold, alone, 5);
  return [comparison(`a first ${work}`, ours, WITHOUT, theirs, target)];
};

const secondBuild = (settings) => (workspace) => {
  const { work, cold, warm, alone } = projects(workspace, settings);
  const first = cold();
  const { ours, theirs } = bracket(workspace, warm, alone, 7);
  expectAgreement({ first, second: ours });
  return [comparison(`a second ${work}`, ours, WITHOUT, theirs, atMost(1.5))];
};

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

module.exports = {
  build,
  'build-env': firstBuild({ env: true }, atMost(3.5)),
  'second-build': secondBuild({}),
  'second-build-env': secondBuild({ env: true }),
  'few-macros': firstBuild({ spacing: 10 }, forReference),
  'no-macro': noMacro,
};
