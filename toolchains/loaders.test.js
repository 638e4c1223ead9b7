// What the tools that load files one by one must do, besides staying fresh.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { FEATURES } = require('./support/features');
const { bunPath, nodeForBabel8 } = require('./support/programs');
const { Project, reportIn, until } = require('./support/project');
const { REGISTER, TSX, TSX_CLI, withFullImports } = require('./support/tools');

const NODES = { 'this Node': () => process.execPath, 'Node 24': nodeForBabel8 };
const ORDERS = { before: [...REGISTER, ...TSX], after: [...TSX, ...REGISTER] };

/** Its expansion is many lines longer than it is. It throws on line 5. */
const throwing = (importLine) => `${importLine}
interface Shop { buy(order: { id: string; at: Date }): number }
const calls = dynamic_call<Shop>();
console.log('methods', calls.methods().length);
throw new Error('on purpose');
`;
const BY_IMPORT = throwing("import { dynamic_call } from 'dynkit/macro';");
const BY_REQUIRE = throwing(
  "const { dynamic_call } = require('dynkit/macro') as typeof import('dynkit/macro');",
);

async function assertPointsAtSource(project, flags, file, source) {
  project.write(file, source);
  const { output } = await project.start(...flags, file).finished;
  assert.match(output, /^methods 1$/m);
  assert.match(output, /^Error: on purpose\n +at .*throws\.\w+:5:7/m);
}

for (const [name, executable] of Object.entries(NODES)) {
  for (const [order, flags] of Object.entries(ORDERS)) {
    void test(`dynkit/register ${order} tsx, on ${name}, runs both kinds of module`, async (context) => {
      const project = new Project(context, 'features', { executable });
      project.write(
        'src/named.mts',
        "import { report } from './report.ts';\nconsole.log('report', JSON.stringify(await report()));",
      );
      for (const entry of ['src/main.ts', 'src/named.mts'])
        assert.deepEqual(reportIn(await project.node(...flags, entry)), FEATURES);
      await assertPointsAtSource(project, flags, 'src/throws.cts', BY_IMPORT);
      await assertPointsAtSource(project, flags, 'src/throws.mts', BY_IMPORT);
      project.edit('package.json', '"private": true', '"type": "module"');
      assert.deepEqual(reportIn(await project.node(...flags, 'src/main.ts')), FEATURES);
    });
  }
}

const BY_MODULE = `import { thread_local } from 'dynkit/macro';\nconst value = thread_local(() => 'expanded');\n`;
const BY_SCRIPT = BY_MODULE.replace(/import (.*) from (.*);/, 'const $1 = require($2);');
const WHOLE_REQUIRE = `
  const isWhole = require.main === module && require.cache[__filename] === module && !!require.extensions;
  console.log(value.get(), isWhole, require('./part.js').part, require('./outer.mjs').all);`;

/** Entries that hold a macro themselves, in a package with no `type`. */
const ENTRIES = {
  'part.js': `${BY_SCRIPT}exports.part = value.get();`,
  'inner.mjs': `${BY_MODULE}export const inner = value.get();`,
  'outer.mjs': `${BY_MODULE}import { inner } from './inner.mjs';
    import { readFileSync } from 'node:fs';
    const isAsWritten = String(readFileSync(new URL('./inner.mjs', import.meta.url))).includes('dynkit/macro');
    export const all = [value.get(), inner, isAsWritten].join();`,
  'main.js': BY_SCRIPT + WHOLE_REQUIRE,
  'main.cjs': BY_SCRIPT + WHOLE_REQUIRE,
  'main.ts': `${BY_MODULE}const typed: number = 1;${WHOLE_REQUIRE}`,
  'main.cts': `${BY_SCRIPT}const typed: number = 1;${WHOLE_REQUIRE}`,
  'importer.mjs': `import { part } from './part.js';\nconsole.log(part);`,
};

for (const [name, executable] of Object.entries(NODES)) {
  for (const [order, flags] of Object.entries({
    alone: REGISTER,
    'before tsx': ORDERS.before,
    'after tsx': ORDERS.after,
  })) {
    void test(`dynkit/register ${order}, on ${name}, runs a CommonJS entry with a whole \`require\``, async (context) => {
      const project = new Project(context, 'app', { executable });
      for (const [file, text] of Object.entries(ENTRIES))
        project.write(file, text.replace("'expanded')", `'expanded', { key: '${file}' })`));
      const typed = flags !== REGISTER ? ['main.ts'] : name === 'Node 24' ? ['main.cts'] : [];
      for (const entry of ['main.js', 'main.cjs', ...typed])
        assert.equal(
          await project.node(...flags, entry),
          'expanded true expanded expanded,expanded,true\n',
          entry,
        );
      assert.equal(await project.node(...flags, 'importer.mjs'), 'expanded\n');
    });
  }
}

void test('dynkit/register alone, on Node 24, runs both kinds of module, and tests', async (context) => {
  const project = new Project(context, 'features', { executable: nodeForBabel8, prepare: withFullImports });
  project.write(
    'a.test.ts',
    `import { test } from 'node:test';
     import { report } from './src/report.ts';
     test('reports', async () => console.log('report', JSON.stringify(await report())));`,
  );
  assert.deepEqual(reportIn(await project.node(...REGISTER, '--test', 'a.test.ts')), FEATURES);
  await assertPointsAtSource(project, REGISTER, 'src/throws.cts', BY_REQUIRE);
  await assertPointsAtSource(project, REGISTER, 'src/throws.mts', BY_IMPORT);
});

void test("dynkit/register takes options from package.json, and shows a macro's error", async (context) => {
  const project = new Project(context, 'features');
  project.write('src/bad.mts', "import { type_of } from 'dynkit/macro';\ntype_of<Missing>();\n");
  const run = async () => (await project.start(...TSX, ...REGISTER, 'src/bad.mts').finished).output;
  assert.match(await run(), /> 2 \| type_of<Missing>\(\);/);
  project.edit('package.json', '"private": true', '"dynkit": { "globals": "on" }');
  assert.match(await run(), /The plugin option `globals` cannot be "on"/);
});

void test('under tsx, dynkit/register starts its extra process only for `tsx watch`', async (context) => {
  const project = new Project(context, 'app');
  project.write(
    'main.cjs',
    `require('./src/report.ts');
     const isOurs = (name) => name.startsWith('dynkit-watch-') && name.endsWith('-' + process.ppid);
     console.log('watched:', require('node:fs').readdirSync(require('node:os').tmpdir()).some(isOurs));`,
  );
  assert.match(await project.node(TSX_CLI, ...REGISTER, 'main.cjs'), /^watched: false$/m);
  const watcher = project.start(TSX_CLI, 'watch', ...REGISTER, 'main.cjs');
  await until(
    () => watcher.output.includes('watched: true'),
    () => watcher.output,
  );
});

void test('dynkit/bun runs every macro under `bun test`, and through `require`', async (context) => {
  const project = new Project(context, 'features', { executable: bunPath });
  project.write('bunfig.toml', 'preload = ["dynkit/bun"]\n[test]\npreload = ["dynkit/bun"]\n');
  project.write('main.cjs', "require('./src/main.ts');");
  assert.deepEqual(reportIn(await project.node('test', '--timeout=120000')), FEATURES);
  assert.deepEqual(reportIn(await project.node('run', 'main.cjs')), FEATURES);
  project.write('src/bad.ts', "import { type_of } from 'dynkit/macro';\ntype_of<Missing>();\n");
  assert.match((await project.start('src/bad.ts').finished).output, /> 2 \| type_of<Missing>\(\);/);
  project.env.PATH = project.directory;
  assert.match((await project.start('src/main.ts').finished).output, /Install Node 20\.19 or later/);
});

void test("Bun's preload leaves a file without macros to Bun, and expands JavaScript too", async (context) => {
  const project = new Project(context, 'app', { executable: bunPath });
  project.write('bunfig.toml', 'preload = ["dynkit/bun"]\n');
  project.write('quoted.ts', 'export const a: 1 = 1;');
  project.write('script.ts', 'module.exports = { isScript: true as boolean };');
  project.write('plain.js', `${BY_MODULE}export default value.get();`);
  project.write(
    'main.ts',
    `import text from './quoted.ts' with { type: 'text' };
     import plain from './plain.js';
     console.log(text, require('./script.ts').isScript, plain);`,
  );
  assert.equal(await project.node('main.ts'), 'export const a: 1 = 1; true expanded\n');
});

// Bun ignores a plugin's source map. The manual says so, and can stop once this fails.
void test("Bun's stack traces name the source file, with the lines of its expansion", async (context) => {
  const project = new Project(context, 'app', { executable: bunPath });
  project.write('src/main.ts', BY_IMPORT);
  project.write(
    'build.mjs',
    `import dynkit from 'dynkit/bun';
     const settings = { outdir: 'out', target: 'bun', sourcemap: 'linked', plugins: [dynkit()] };
     await Bun.build({ entrypoints: ['src/main.ts'], ...settings });`,
  );
  await project.node('build.mjs');
  for (const args of [['--preload', 'dynkit/bun', 'src/main.ts'], ['out/main.js']]) {
    const { output } = await project.start(...args).finished;
    const line = /^error: on purpose\n +at .*src\/main\.ts:(\d+):/m.exec(output)?.[1];
    assert.ok(Number(line) > BY_IMPORT.split('\n').length, output);
  }
});
