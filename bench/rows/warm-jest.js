const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { manyFiles } = require('../generate/project.js');
const { atMost, comparison } = require('../harness/comparison.js');
const { contest } = require('../harness/contest.js');

const PRESETS = [
  [require.resolve('@babel/preset-env'), { targets: { node: 'current' } }],
  require.resolve('@babel/preset-typescript'),
];

/** A contender that runs one test of one module, in a project whose cache an earlier run has filled. */
function warmRun(workspace, folder, withMacros, transformer) {
  const count = workspace.isSmoke ? 20 : 3000;
  workspace.project(folder, {
    ...manyFiles(count, withMacros),
    'package.json': { name: folder, version: '1.0.0' },
    'babel.config.json': { presets: PRESETS },
    'jest.config.json': {
      transform: { '\\.ts$': transformer },
      cacheDirectory: '<rootDir>/node_modules/.cache/jest',
    },
    'one.test.js': `test('counts', () => expect(new (require('./src/module${count - 1}.ts').Store${count - 1})().count()).toBe(0));`,
  });
  const run = () => {
    const started = performance.now();
    const jest = path.join(path.dirname(require.resolve('jest/package.json')), 'bin/jest.js');
    const { status, stderr } = spawnSync(process.execPath, [jest, 'one.test.js'], {
      cwd: workspace.path(folder),
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(`Jest failed in ${folder}:\n${stderr}`);
    return { time: (performance.now() - started) * 1e6, memory: 0, result: 'passed' };
  };
  run();
  return run;
}

async function warmJest(workspace) {
  const contenders = {
    dynkit: warmRun(workspace, 'macros', true, require.resolve('dynkit/jest')),
    alone: warmRun(workspace, 'plain', false, require.resolve('babel-jest')),
  };
  const { dynkit, alone } = await contest(workspace, contenders, 7);
  return [
    comparison(
      'a warm Jest run of one test among 3,000 files',
      dynkit,
      'babel-jest, without macros',
      alone,
      atMost(1.3),
    ),
  ];
}

module.exports = { 'warm-jest': warmJest };
