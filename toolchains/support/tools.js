// How each row of the table in docs/toolchains.md is run. `args` are Node's; `watch` replaces them in watch mode.
const fs = require('node:fs');
const { bunPath, nodeForBabel8 } = require('./programs');

const BABEL = ['../node_modules/@babel/cli/bin/babel.js', 'src', '--out-dir', 'out', '--extensions', '.ts'];
const JEST = ['../node_modules/jest/bin/jest.js', '--runInBand'];
const VITE = '../node_modules/vite/bin/vite.js';
const VITEST = '../node_modules/vitest/vitest.mjs';
const NEXT = '../node_modules/next/dist/bin/next';
const DYNKIT = '../node_modules/dynkit/dist/src/cli/index.js';
const REGISTER = ['--import', 'dynkit/register'];
const TSX = ['--import', 'tsx'];
const TSX_CLI = '../node_modules/tsx/dist/cli.mjs';
const BUN_RUN = ['--preload', 'dynkit/bun', 'src/main.ts'];
const SWC_JEST = { INNER: JSON.stringify({ transformer: '@swc/jest' }) };
const TS_JEST = {
  INNER: JSON.stringify({
    transformer: 'ts-jest',
    tsconfig: { module: 'commonjs', allowJs: true, lib: ['es2022', 'webworker'] },
  }),
};
const MACROS = { ENTRY: 'babel-plugin-macros' };

const built = (...args) => ({ args, watch: [...args, '--watch'], program: 'out/main.js' });
const jest = (transformer, env, ...flags) => ({
  args: [...JEST, ...flags],
  watch: [...JEST, ...flags, '--watchAll'],
  env: { TRANSFORMER: transformer, ...env },
});
const withoutWatch = (tool) => ({ ...tool, watch: undefined });
const register = { args: ['tools/register.js'] };

const node = (...args) => ({ args, watch: ['--watch', '--watch-preserve-output', ...args] });
const text = async (url) => (await fetch(url)).text();

/** Node alone runs only ES modules whose imports name their files in full. */
function withFullImports(project) {
  project.edit('package.json', '"private": true', '"type": "module"');
  for (const file of fs.readdirSync(project.path('src'), { recursive: true, encoding: 'utf8' })) {
    if (!file.endsWith('.ts')) continue;
    const source = project.read(`src/${file}`).replaceAll("'./types'", "'./types/index'");
    project.write(`src/${file}`, source.replace(/(from '\.[^']*)'/g, "$1.ts'"));
  }
}

const next = (bundler) => ({
  args: [NEXT, 'build', bundler],
  watch: [NEXT, 'dev', bundler, '--hostname', '127.0.0.1', '--port', '0'],
  request: text,
  writesTypes: true,
  prepare(project) {
    project.add('next');
    project.remove('babel.config.js');
    // As in create-next-app's projects. Without it, Next's global types would arrive in the middle of a webpack build.
    if (bundler === '--webpack') project.edit('tsconfig.json', '["src"]', '["src", "next-env.d.ts"]');
  },
});

const metro = {
  ...built('tools/metro.js'),
  env: { ENTRY: '' },
  async request(url, project) {
    project.write('node_modules/served.js', await text(`${url}src/main.bundle?platform=ios`));
    return (await project.start('node_modules/served.js').finished).output;
  },
};

const components = { prepare: (project) => project.add('components') };

const bundlers = {
  '`dynkit/vite`, build': built(VITE, 'build'),
  '`dynkit/rollup`': built('tools/rollup.mjs'),
  '`dynkit/rolldown`': built('tools/rolldown.mjs'),
  '`dynkit/webpack`': built('tools/webpack.js', 'webpack'),
  '`dynkit/rspack`': built('tools/webpack.js', 'rspack'),
  '`dynkit/esbuild`': built('tools/esbuild.js'),
};

const tools = {
  '`dynkit/jest`': jest('dynkit/jest'),
  '`dynkit/jest` with babel-plugin-macros': withoutWatch(jest('dynkit/jest', MACROS)),
  '`dynkit/jest` with SWC': jest('dynkit/jest', SWC_JEST),
  '`dynkit/jest` with ts-jest': withoutWatch(jest('dynkit/jest', TS_JEST)),
  '`dynkit/vite`, Vitest': { args: [VITEST, 'run'], watch: [VITEST, '--watch'] },
  '`dynkit/vite`, dev server': { watch: [VITE, '--host', '127.0.0.1'], browser: true },
  '`dynkit/vite`, Vue and Svelte': {
    ...components,
    args: [VITE, 'build'],
    program: 'out/server.mjs',
    watch: [VITE, '--host', '127.0.0.1'],
    browser: true,
  },
  ...bundlers,
  '`dynkit/rolldown`, tsdown': {
    ...built('../node_modules/tsdown/dist/run.mjs', '--config', 'tools/tsdown.config.mjs'),
    program: 'out/main.cjs',
  },
  '`dynkit/register`, Node 24': {
    ...node(...REGISTER, 'src/main.ts'),
    executable: nodeForBabel8,
    prepare: withFullImports,
  },
  '`dynkit/register` with tsx': node(...TSX, ...REGISTER, 'src/main.ts'),
  '`dynkit/register`, `tsx watch`': {
    watch: [TSX_CLI, 'watch', '--clear-screen=false', ...REGISTER, 'src/main.ts'],
  },
  '`dynkit build`': built(DYNKIT, 'build', '--project', 'tsconfig.build.json'),
  '`dynkit/bun`, `bun run`': {
    args: BUN_RUN,
    watch: ['--watch', '--no-clear-screen', ...BUN_RUN],
    executable: bunPath,
  },
  '`dynkit/bun`, `bun --hot`': { watch: ['--hot', '--no-clear-screen', ...BUN_RUN], executable: bunPath },
  '`dynkit/bun`, `Bun.build`': withoutWatch({ ...built('tools/bun-build.mjs'), executable: bunPath }),
  '`dynkit/next`, Turbopack': next('--turbopack'),
  '`dynkit/next`, webpack': next('--webpack'),
  '`dynkit/metro`': metro,
  'Metro with `dynkit/babel`': withoutWatch({ ...metro, env: { ENTRY: 'dynkit/babel' } }),
  'babel-jest': withoutWatch(jest('babel-jest')),
  'babel-loader with `dynkit/babel`': built('tools/webpack.js', 'babel-loader'),
  'babel-loader with babel-plugin-macros': withoutWatch({
    ...built('tools/webpack.js', 'babel-loader'),
    env: MACROS,
  }),
  '`@babel/cli`': { ...built(...BABEL), args: undefined },
  '`@babel/register` with `dynkit/babel`': register,
  '`@babel/register` with babel-plugin-macros': { ...register, env: MACROS },
};

module.exports = {
  BABEL,
  DYNKIT,
  JEST,
  MACROS,
  NEXT,
  REGISTER,
  SWC_JEST,
  TS_JEST,
  TSX,
  TSX_CLI,
  VITE,
  VITEST,
  bundlers,
  tools,
  withFullImports,
};
