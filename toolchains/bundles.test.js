const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { FIRST } = require('./support/changes');
const { FEATURES } = require('./support/features');
const { Project, reportIn } = require('./support/project');
const { bundlers } = require('./support/tools');

/** Text that survives minifying, from parts of dynkit that fixtures/app must not hold. */
const COMPILER = ['NotExpanded', 'StaleExpansion', '@babel/', 'api/sync/api.js'];
const UNUSED_RUNTIME = ['NotCloneable', 'DeserializeArgError', 'NoExporter', 'TraitError'];

const marksIn = (text, marks) => marks.filter((mark) => text.includes(mark));

void test('the marks that bundles must lack are in dynkit', () => {
  const dist = path.join(process.env.TOOLCHAINS_WORKSPACE, '7/node_modules/dynkit/dist');
  const files = fs.readdirSync(dist, { recursive: true }).filter((file) => file.endsWith('.js'));
  const text = files.map((file) => fs.readFileSync(path.join(dist, file), 'utf8')).join();
  assert.deepEqual(marksIn(text, [...COMPILER, ...UNUSED_RUNTIME]), [...COMPILER, ...UNUSED_RUNTIME]);
});

for (const [name, { args, program }] of Object.entries(bundlers)) {
  void test(`production bundles from ${name}`, async (context) => {
    const project = new Project(context, 'app', { env: { NODE_ENV: 'production' } });
    const build = async () => {
      await project.node(...args);
      return reportIn(await project.node(program));
    };
    assert.equal(JSON.parse(project.read('package.json')).sideEffects, false);
    assert.deepEqual(await build(), FIRST);
    assert.deepEqual(marksIn(project.read(program), [...COMPILER, ...UNUSED_RUNTIME]), []);

    project.write(
      'src/main.ts',
      `import { type_of } from 'dynkit/macro';\n\n\nconst { text } = type_of<Date>();\n\n\nthrow new Error(text);`,
    );
    await project.node(...args);
    const { output } = await project.start('--enable-source-maps', program).finished;
    assert.match(output, /Error: Date\n.*src\/main\.ts:7:/);

    project.write('src/main.ts', "import { type_of } from 'dynkit/macro';\ntype_of<Missing>();");
    const failure = await project.start(...args).finished;
    assert.notEqual(failure.status, 0);
    assert.match(failure.output, /> 2 \| type_of<Missing>\(\);/);

    project.remove('src');
    fs.cpSync(path.join(__dirname, 'fixtures/features/src'), project.path('src'), { recursive: true });
    assert.deepEqual(await build(), FEATURES);
    assert.deepEqual(marksIn(project.read(program), COMPILER), []);
  });
}
