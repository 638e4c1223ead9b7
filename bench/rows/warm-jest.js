const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { manyFiles } = require('../generate/project.js');
const { atMost, comparison, forReference } = require('../harness/comparison.js');
const { bracket } = require('../harness/contest.js');

const JEST = path.join(path.dirname(require.resolve('jest/package.json')), 'bin/jest.js');
const PRESETS = [
  [require.resolve('@babel/preset-env'), { targets: { node: 'current' } }],
  require.resolve('@babel/preset-typescript'),
];

const fileCount = (workspace) => (workspace.isSmoke ? 20 : 3000);

/** Each edit gives a text that no run has seen. `module` counts back from the one that is tested. */
const EDITS = {
  elsewhere: {
    module: 1,
    change: (text, n) => text.replace('title: string;\n', `$&  extra${n}?: string;\n`),
  },
  body: {
    module: 0,
    change: (text, n) => text.replace(/An item needs a title\d*/, `An item needs a title${n}`),
  },
  type: { module: 0, change: (text, n) => text.replace('  count(): number;\n', `$&  extra${n}?(): void;\n`) },
};

/** Fills the caches of a project. The result makes a contender that edits a file, and then times one test of one module. */
function warmProject(workspace, folder, withMacros, transformer) {
  // Its macro is `dynamic_proxy`.
  const tested = fileCount(workspace) - 5;
  workspace.project(folder, {
    ...manyFiles(fileCount(workspace), withMacros),
    'package.json': { name: folder, version: '1.0.0' },
    'babel.config.json': { presets: PRESETS },
    'jest.config.json': {
      transform: { '\\.ts$': transformer },
      cacheDirectory: '<rootDir>/node_modules/.cache/jest',
    },
    'one.test.js': `test('counts', () => expect(new (require('./src/module${tested}.ts').Store${tested})().count()).toBe(0));`,
  });
  fs.mkdirSync(workspace.path(folder, 'node_modules'));
  const run = () => {
    const started = performance.now();
    const { status, stderr } = spawnSync(process.execPath, [JEST, 'one.test.js'], {
      cwd: workspace.path(folder),
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(`Jest failed in ${folder}:\n${stderr}`);
    return { time: (performance.now() - started) * 1e6, memory: 0, result: 'passed' };
  };
  run();
  let edits = 0;
  return ({ module, change }) =>
    () => {
      const file = workspace.path(folder, `src/module${tested - module}.ts`);
      const text = fs.readFileSync(file, 'utf8');
      const edited = change(text, ++edits);
      if (edited === text) throw new Error(`The edit left ${file} as it was.`);
      fs.writeFileSync(file, edited);
      return run();
    };
}

const afterEdits = (cases) => (workspace) => {
  const withMacros = warmProject(workspace, 'macros', true, require.resolve('dynkit/jest'));
  const without = warmProject(workspace, 'plain', false, require.resolve('babel-jest'));
  const comparisons = [];
  for (const [edit, words, target] of cases) {
    const { ours, theirs } = bracket(workspace, withMacros(edit), without(edit), 11);
    const work = `one Jest test among ${fileCount(workspace).toLocaleString('en')} files, after an edit ${words}`;
    comparisons.push(comparison(work, ours, 'babel-jest, without macros', theirs, target));
  }
  return comparisons;
};

module.exports = {
  'warm-jest': afterEdits([
    [EDITS.elsewhere, 'elsewhere', atMost(1.3)],
    [EDITS.body, "to a body in the macro's file", atMost(1.5)],
  ]),
  'jest-type-edit': afterEdits([[EDITS.type, 'to the type itself', forReference]]),
};
