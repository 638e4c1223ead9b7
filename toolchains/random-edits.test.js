// Seeded edits to a project of thousands of files, under real watchers. The oracle is a cold build in a new process.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const { test } = require('node:test');
const { RandomProject } = require('../__tests__/inputs/random-project');
const { Project, until } = require('./support/project');

const SEED = Number(process.env.SEED ?? 1);
const STEPS = Number(process.env.STEPS ?? 10);
const SIZE = 3000;

/** Bundlers do not watch `node_modules`, and some go by a file's time alone. */
const UNWATCHED = ['edit a type, and keep its time', 'edit an installed package', 'change a base config'];

/** Each prints "building" as a build begins. The last argument is the output's folder. */
const BUILDERS = {
  esbuild: `
    const announce = { name: 'announce', setup: (build) => build.onStart(() => console.log('building')) };
    const options = {
      entryPoints: ['src/main.ts'], outdir: process.argv.at(-1), bundle: true, absWorkingDir: __dirname,
      plugins: [announce, require('dynkit/esbuild')()],
    };
    const esbuild = require('esbuild');
    if (process.argv.includes('--watch')) esbuild.context(options).then((context) => context.watch());
    else esbuild.build(options);`,
  rspack: `
    const compiler = require('@rspack/core').rspack({
      mode: 'development', devtool: false, entry: './src/main.ts',
      output: { path: require('node:path').resolve(process.argv.at(-1)) },
      resolve: { extensions: ['.ts', '.js'] },
      module: { rules: [{ test: /\\.ts$/, loader: 'builtin:swc-loader', options: { jsc: { parser: { syntax: 'typescript' } } } }] },
      plugins: [require('dynkit/rspack')()],
    });
    compiler.hooks.compile.tap('announce', () => console.log('building'));
    compiler.watch({}, (error, stats) => console.log(error ?? stats.toString('errors-only')));`,
};

async function coldOutput(project) {
  // The cache lies above the working directory, so this build neither finds the watcher's nor adds to it.
  await project.node(
    '-e',
    `process.chdir('/'); require(${JSON.stringify(project.path('esbuild.js'))})`,
    '.cold',
  );
  return project.node('.cold/main.js');
}

for (const [index, name] of Object.keys(BUILDERS).entries()) {
  void test(`random edits to ${SIZE} files, under ${name}'s watcher`, async (context) => {
    const project = new Project(context, 'app');
    for (const entry of fs.readdirSync(project.directory)) project.remove(entry);
    const random = new RandomProject(project.directory, { seed: SEED + index, size: SIZE });
    for (const [builder, script] of Object.entries(BUILDERS)) project.write(`${builder}.js`, script);
    const watcher = project.start(`${name}.js`, '--watch', 'out');
    const builds = () => watcher.output.split('building').length;
    const outputs = new Set();
    const settle = async (edits) => {
      const expected = await coldOutput(project);
      let seen;
      await until(
        async () => (seen = (await project.start('out/main.js').finished).output) === expected,
        () => `After ${edits.join(', ')}:\nexpected ${expected}but saw ${seen}\n${watcher.output}`,
      );
      outputs.add(expected);
    };
    await settle(['the first build']);
    for (let step = 0; step < STEPS; step++) {
      const built = project.read('out/main.js');
      const edits = [`step ${step}`, random.edit(UNWATCHED)];
      if (step % 3 === 1) {
        const type = random.pick(random.used);
        random.editType(type);
        random.editType(type);
        edits.push('two edits at once');
      } else if (step % 3 === 2) {
        const before = builds();
        random.editType();
        // A rebuild that was under way already may take the edit in, and then no other begins.
        await until(
          () => builds() > before || project.read('out/main.js') !== built,
          () => `No rebuild began.\n${watcher.output}`,
        );
        random.editType();
        edits.push('an edit during the rebuild');
      }
      await settle(edits);
    }
    assert.ok(outputs.size > STEPS / 2, 'The edits must change the output.');
  });
}
