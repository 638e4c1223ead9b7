import path from 'node:path';
import { Project, root, spawn } from '../support/project';

/** A library whose declarations would name a package that its users lack. */
const FILES = {
  'package.json': { name: 'library', types: 'a.d.ts', dependencies: { 'dynkit-runtime': '*' } },
  'a.ts': "import { thread_local } from 'dynkit/macro';\nexport const count = thread_local(() => 0);",
};

const babel = (plugin) => `
  for (const file of ['a.ts', 'a.ts'])
    require('@babel/core').transformFileSync(file, { plugins: [${plugin}], parserOpts: { plugins: ['typescript'] } });`;

/** Each builds with `options`. Those that can compile the file twice do so. */
const BUILDS = {
  'dynkit/babel': babel("['dynkit/babel', options]"),
  'babel-plugin-macros': babel("['babel-plugin-macros', { dynkit: options }]"),
  'dynkit/jest': `
    const transformer = require('dynkit/jest').createTransformer({ dynkit: options, parserOpts: { plugins: ['typescript'] } });
    const config = { cwd: process.cwd(), rootDir: process.cwd() };
    for (const file of ['a.ts', 'a.ts'])
      transformer.process(require('fs').readFileSync(file, 'utf8'), require('path').resolve(file), { config });`,
  'dynkit/esbuild': `
    require('esbuild').build({ entryPoints: ['a.ts'], outdir: 'out', plugins: [require('dynkit/esbuild')(options)] });`,
};

const newProject = () => new Project(FILES, { link: ['@babel/core', 'babel-plugin-macros', 'esbuild'] });

function build(project, entry, options) {
  project.write({ 'build.cjs': `const options = ${JSON.stringify(options)};${BUILDS[entry]}` });
  return spawn(process.execPath, ['build.cjs'], {
    cwd: project.directory,
    env: { ...process.env, NO_COLOR: '1' },
  });
}

const PROBLEM = 'tsc will declare this export with';
const count = (text) => text.split(PROBLEM).length - 1;

test.each(Object.keys(BUILDS))('%s prints a warning once, or fails on it, or drops it', (entry) => {
  const project = newProject();
  const [printed, failed, silent] = [{}, { warnings: 'error' }, { warnings: 'off' }].map((options) =>
    build(project, entry, options),
  );
  expect([printed.status, printed.stdout, count(printed.stderr)]).toEqual([0, '', 1]);
  expect([failed.status, failed.stderr]).toEqual([1, expect.stringContaining(PROBLEM)]);
  expect([silent.status, silent.stderr]).toEqual([0, '']);
});

test.each(['dynkit/babel', 'dynkit/esbuild'])(
  'a warm build with %s prints it again, with its frame and remedy',
  (entry) => {
    const project = newProject();
    const [cold, warm] = [1, 2].map(() => build(project, entry, {}).stderr);
    expect(cold).toMatch(
      /^Warning: dynkit: tsc will[^]*a\.ts:2:14\n[^]*> 2 \| export const count[^]*Or annotate the export/,
    );
    expect(warm).toBe(cold);
  },
);

test('dynkit expand prints it apart from the code', () => {
  const cli = path.join(root, 'dist/src/cli/index.js');
  const { stdout, stderr } = spawn(process.execPath, [cli, 'expand', 'a.ts'], {
    cwd: newProject().directory,
  });
  expect([count(stdout), count(stderr)]).toEqual([0, 1]);
});
