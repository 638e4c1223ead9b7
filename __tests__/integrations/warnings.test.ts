import path from 'node:path';
import { Project, root, spawn, succeed } from '../support/project';

/** A library whose declarations would name a package that its users lack. */
const FILES = {
  'package.json': { name: 'library', types: 'a.d.ts', dependencies: { 'dynkit-runtime': '*' } },
  'a.ts': "import { thread_local } from 'dynkit/macro';\nexport const count = thread_local(() => 0);",
};

const babel = (plugin) => `
  for (const file of ['a.ts', 'a.ts'])
    require('@babel/core').transformFileSync(file, { configFile: false, plugins: [${plugin}], parserOpts: { plugins: ['typescript'] } });`;

/** Each builds with `options`. Those that can compile the file twice do so. */
const BUILDS = {
  'dynkit/babel': babel("['dynkit/babel', options]"),
  'babel-plugin-macros': babel("['babel-plugin-macros', { dynkit: options }]"),
  'dynkit/jest': `
    const transformer = require('dynkit/jest').createTransformer({ dynkit: options, configFile: false, parserOpts: { plugins: ['typescript'] } });
    const config = { cwd: process.cwd(), rootDir: process.cwd() };
    for (const file of ['a.ts', 'a.ts'])
      transformer.process(require('fs').readFileSync(file, 'utf8'), require('path').resolve(file), { config });`,
  'dynkit/esbuild': `
    await require('esbuild').build({ entryPoints: ['a.ts'], absWorkingDir: process.cwd(), outdir: 'out', logLevel: 'silent', plugins: [require('dynkit/esbuild')(options)] });`,
};

const newProject = () => new Project(FILES, { link: ['@babel/core', 'babel-plugin-macros', 'esbuild'] });

const PROBLEM = 'tsc will declare this export with';
const count = (text) => text.split(PROBLEM).length - 1;

/** One process does each build in the given folder, and says what that printed and threw. */
function buildAll(builds) {
  const functions = builds.map(
    ([project, entry, options]) => `async () => {
      process.chdir(${JSON.stringify(project.directory)});
      const options = ${JSON.stringify(options)};${BUILDS[entry]}
    }`,
  );
  const script = `(async () => {
    const outcomes = [];
    for (const build of [${functions.join()}]) {
      let [printed, thrown] = ['', ''];
      process.stderr.write = (text) => (printed += text);
      await build().catch((error) => (thrown = error.message));
      outcomes.push({ printed, thrown });
    }
    console.log(JSON.stringify(outcomes));
  })();`;
  return JSON.parse(
    succeed(process.execPath, ['-e', script], { cwd: root, env: { ...process.env, NO_COLOR: '1' } }),
  );
}

// A process prints each warning once, so each entry has a project of its own.
const projects = Object.fromEntries(Object.keys(BUILDS).map((entry) => [entry, newProject()]));
const MODES = [{ warnings: 'off' }, { warnings: 'error' }, {}];
const cold = buildAll(
  Object.entries(projects).flatMap(([entry, project]) => MODES.map((mode) => [project, entry, mode])),
);

describe.each(Object.keys(BUILDS).map((entry, index) => [entry, cold.slice(index * 3)]))(
  '%s',
  (_, [silent, failed, printed]) => {
    test('prints a warning once, with its frame and remedy', () => {
      expect([printed.thrown, count(printed.printed)]).toEqual(['', 1]);
      expect(printed.printed).toMatch(
        /^Warning: dynkit: tsc will[^]*a\.ts:2:14\n[^]*> 2 \| export const count[^]*Or annotate the export/,
      );
    });

    test('fails on it, or drops it', () => {
      expect([failed.thrown, silent]).toEqual([
        expect.stringContaining(PROBLEM),
        { printed: '', thrown: '' },
      ]);
    });
  },
);

test('a warm build prints it again', () => {
  const warm = buildAll(Object.entries(projects).map(([entry, project]) => [project, entry, {}]));
  expect(warm).toEqual(cold.filter((_, index) => index % 3 === 2));
});

test('dynkit expand prints it apart from the code', () => {
  const cli = path.join(root, 'dist/src/cli/index.js');
  const { stdout, stderr } = spawn(process.execPath, [cli, 'expand', 'a.ts'], {
    cwd: newProject().directory,
  });
  expect([count(stdout), count(stderr)]).toEqual([0, 1]);
});
