const assert = require('node:assert/strict');
const { test } = require('node:test');
const { FEATURES } = require('./support/features');
const { Project, reportIn } = require('./support/project');
const { JEST, VITEST } = require('./support/tools');

const RUNS = {
  'dynkit/jest': [JEST, { TRANSFORMER: 'dynkit/jest' }],
  'dynkit/jest on ES modules': [
    ['--experimental-vm-modules', ...JEST],
    { TRANSFORMER: 'dynkit/jest', ESM: '1' },
  ],
  'babel-jest': [JEST, { TRANSFORMER: 'babel-jest' }],
  'babel-jest on ES modules': [
    ['--experimental-vm-modules', ...JEST],
    { TRANSFORMER: 'babel-jest', ESM: '1' },
  ],
  Vitest: [[VITEST, 'run'], {}],
};

/** The text of each line that starts a statement which never ran. */
function missedLines(project) {
  return Object.values(JSON.parse(project.read('coverage/coverage-final.json'))).flatMap(
    ({ path, s, statementMap }) => {
      const lines = project.read(path.slice(project.directory.length)).split('\n');
      return Object.keys(s).flatMap((id) =>
        s[id] === 0 ? lines[statementMap[id].start.line - 1].trim() : [],
      );
    },
  );
}

for (const [name, [args, env]] of Object.entries(RUNS)) {
  void test(`coverage under ${name} counts the user's code, and no generated code`, async (context) => {
    const project = new Project(context, 'features', { env });
    assert.deepEqual(reportIn(await project.node(...args, '--coverage')), FEATURES);
    assert.deepEqual(missedLines(project), ['return this.#side * 4; // never run']);
  });
}
