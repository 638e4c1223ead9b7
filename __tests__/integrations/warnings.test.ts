import path from 'node:path';
import { Project, root, spawn } from '../support/project';

const use =
  "import { dynamic_proxy } from 'dynkit/macro';\nexport default dynamic_proxy<import('./bank').Bank>();";
const FILES = {
  'bank.ts': 'export interface Bank {\n  /** Callers must never @skip the audit. */\n  pay(): void;\n}',
  'a.ts': use,
  'b.ts': use,
};

const babel = (plugin) => `
  for (const file of ['a.ts', 'b.ts'])
    require('@babel/core').transformFileSync(file, { plugins: [${plugin}], parserOpts: { plugins: ['typescript'] } });`;

/** Each builds both files with `options`. */
const BUILDS = {
  'dynkit/babel': babel("['dynkit/babel', options]"),
  'babel-plugin-macros': babel("['babel-plugin-macros', { dynkit: options }]"),
  'dynkit/jest': `
    const transformer = require('dynkit/jest').createTransformer({ dynkit: options, parserOpts: { plugins: ['typescript'] } });
    const config = { cwd: process.cwd(), rootDir: process.cwd() };
    for (const file of ['a.ts', 'b.ts'])
      transformer.process(require('fs').readFileSync(file, 'utf8'), require('path').resolve(file), { config });`,
  'dynkit/esbuild': `
    require('esbuild').build({ entryPoints: ['a.ts', 'b.ts'], outdir: 'out', plugins: [require('dynkit/esbuild')(options)] });`,
};

const newProject = () => new Project(FILES, { link: ['@babel/core', 'babel-plugin-macros', 'esbuild'] });

function build(project, entry, options) {
  project.write({ 'build.cjs': `const options = ${JSON.stringify(options)};${BUILDS[entry]}` });
  return spawn(process.execPath, ['build.cjs'], {
    cwd: project.directory,
    env: { ...process.env, NO_COLOR: '1' },
  });
}

const PROBLEM = '@skip stands in the middle of a sentence, and counts as a mark.';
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

test('a warning has both frames and the remedy', () => {
  expect(build(newProject(), 'dynkit/babel', {}).stderr).toMatchSnapshot();
});

test("a bundler's warm build prints it again", () => {
  const project = newProject();
  expect([1, 2].map(() => count(build(project, 'dynkit/esbuild', {}).stderr))).toEqual([1, 1]);
});

test('dynkit expand prints it apart from the code', () => {
  const cli = path.join(root, 'dist/src/cli/index.js');
  const { stdout, stderr } = spawn(process.execPath, [cli, 'expand', 'a.ts'], {
    cwd: newProject().directory,
  });
  expect([count(stdout), count(stderr)]).toEqual([0, 1]);
});
