const assert = require('node:assert/strict');
const { test } = require('node:test');
const { FEATURES } = require('./support/features');
const { Project, reportIn } = require('./support/project');
const { JEST, SWC_JEST, TS_JEST, VITEST } = require('./support/tools');

const RUNS = {
  'dynkit/jest': [JEST, { TRANSFORMER: 'dynkit/jest' }],
  'dynkit/jest on ES modules': [
    ['--experimental-vm-modules', ...JEST],
    { TRANSFORMER: 'dynkit/jest', ESM: '1' },
  ],
  'dynkit/jest with SWC': [JEST, { TRANSFORMER: 'dynkit/jest', ...SWC_JEST }],
  'dynkit/jest with ts-jest': [JEST, { TRANSFORMER: 'dynkit/jest', ...TS_JEST }],
  'babel-jest': [JEST, { TRANSFORMER: 'babel-jest' }],
  'babel-jest on ES modules': [
    ['--experimental-vm-modules', ...JEST],
    { TRANSFORMER: 'babel-jest', ESM: '1' },
  ],
  Vitest: [[VITEST, 'run'], {}],
};

/** The text of each line that starts a statement, a function or a branch which never ran. */
function missedLines(project) {
  return Object.values(JSON.parse(project.read('coverage/coverage-final.json'))).flatMap((file) => {
    const lines = project.read(file.path.slice(project.directory.length)).split('\n');
    const missed = (counts, places) =>
      Object.keys(counts)
        .filter((id) => [counts[id]].flat().includes(0))
        .map((id) => places[id].loc ?? places[id]);
    return [
      ...missed(file.s, file.statementMap),
      ...missed(file.f, file.fnMap),
      ...missed(file.b, file.branchMap),
    ].map(({ start }) => lines[start.line - 1]?.trim());
  });
}

for (const [name, [args, env]] of Object.entries(RUNS)) {
  void test(`coverage under ${name} counts the user's code, and no generated code`, async (context) => {
    const project = new Project(context, 'features', { env });
    assert.deepEqual(reportIn(await project.node(...args, '--coverage')), FEATURES);
    // SWC writes a getter for each export, and counts it, with or without dynkit.
    const missed = missedLines(project).filter(
      (line) => !(name.endsWith('SWC') && /^export (const areas|class Dot)/.test(line)),
    );
    assert.deepEqual(missed, ['return this.#side * 4; // never run', 'perimeter(): number {']);
  });
}
