const assert = require('node:assert/strict');
const fs = require('node:fs');
const { test } = require('node:test');
const { FEATURES } = require('./support/features');
const { Project, reportIn } = require('./support/project');
const { BABEL, DYNKIT, MACROS } = require('./support/tools');

/** Babel 8 leaves ES modules alone unless told otherwise. */
function featuresAsCommonJs(context, settings) {
  const project = new Project(context, 'features', settings);
  project.edit('babel.config.js', '{ targets:', "{ modules: 'commonjs', targets:");
  return project;
}

for (const babel of [7, 8]) {
  for (const env of [{}, MACROS]) {
    void test(`Babel ${babel} expands every macro through ${env.ENTRY ?? 'dynkit/babel'}`, async (context) => {
      const project = featuresAsCommonJs(context, { babel, env });
      assert.match(await project.node(BABEL[0], '--version'), new RegExp(`@babel/core ${babel}\\.`));
      await project.node(...BABEL);
      assert.deepEqual(reportIn(await project.node('out/main.js')), FEATURES);
      assert.doesNotMatch(project.read('out/report.js'), /requireFresh|dynkit\/macro/);
      const outputs = () => ['report', 'shapes', 'plugins/dot'].map((name) => project.read(`out/${name}.js`));
      const first = outputs();
      assert.notDeepEqual(fs.readdirSync(project.path('node_modules/.cache/dynkit/expansions')), []);
      project.remove('out');
      await project.node(...BABEL);
      assert.deepEqual(outputs(), first, 'A build from the cache gives the same.');
    });
  }
}

void test('Babel 7 and 8 give the same expansion, and the same error', async (context) => {
  const [seven, eight] = await Promise.all(
    [7, 8].map(async (babel) => {
      const project = new Project(context, 'features', { babel });
      project.write('src/bad.ts', "import { type_of } from 'dynkit/macro';\ntype_of<Missing>();\n");
      const results = [];
      for (const file of ['report', 'shapes', 'plugins/dot', 'bad']) {
        const { status, output } = await project.start(DYNKIT, 'expand', `src/${file}.ts`).finished;
        results.push([status, output.replace(project.directory, '')]);
      }
      return results;
    }),
  );
  assert.deepEqual(
    seven.map(([status]) => status),
    [0, 0, 0, 1],
  );
  assert.deepEqual(eight, seven);
});

void test('Babel 8 prints a function type for `debug`, and takes older and newer syntax', async (context) => {
  const project = new Project(context, 'features', { babel: 8 });
  project.write(
    'src/syntax.ts',
    `import { thread_local } from 'dynkit/macro';
     import manifest from '../package.json' assert { type: 'json' };
     import defer * as shapes from './shapes';
     export @mark class Marked { constructor(@mark size: number) {} }
     export const handler = thread_local((): ((text: string) => void) => () => {}, { debug: true });`,
  );
  const output = await project.node(DYNKIT, 'expand', 'src/syntax.ts');
  assert.equal(output.match(/\(text: string\) => void/g).length, 2);
  assert.match(output, /import defer \* as shapes[^]*export @mark class/);
});

void test('Babel 8 expands a macro inside a kind of node that Babel 7 lacks', async (context) => {
  const project = new Project(context, 'features', { babel: 8 });
  project.write(
    'src/sizes.ts',
    `import { type_of } from 'dynkit/macro';
     export enum Size { Text = type_of<{ a: string }>().text.length }`,
  );
  assert.match(await project.node(DYNKIT, 'expand', 'src/sizes.ts'), /enum Size [^]*"\{ a: string; \}"/);
});

void test('a compiled library runs in a project with no Babel and no checker', async (context) => {
  const library = featuresAsCommonJs(context);
  await library.node(...BABEL);
  // Beside the folders that have tools, so that none of them can be found.
  const user = fs.mkdtempSync(`${library.tools}-user-`);
  const install = (from, to) => fs.cpSync(from, `${user}/node_modules/${to}`, { recursive: true });
  install(library.path('out'), 'features/out');
  install(library.path('package.json'), 'features/package.json');
  for (const part of ['dist', 'package.json'])
    install(`${library.tools}/node_modules/dynkit/${part}`, `dynkit/${part}`);
  fs.writeFileSync(
    `${user}/main.mjs`,
    `import assert from 'node:assert';
     import { report } from 'features/out/report.js';
     for (const tool of ['@babel/core', 'typescript']) await assert.rejects(import(tool));
     console.log('report', JSON.stringify(await report()));`,
  );
  assert.deepEqual(reportIn(await library.node(`${user}/main.mjs`)), FEATURES);
});
