// How each row of the table in docs/toolchains.md is run. `args` are Node's; `watch` replaces them in watch mode.
const BABEL = ['../node_modules/@babel/cli/bin/babel.js', 'src', '--out-dir', 'out', '--extensions', '.ts'];
const JEST = ['../node_modules/jest/bin/jest.js', '--runInBand'];
const VITE = '../node_modules/vite/bin/vite.js';
const VITEST = '../node_modules/vitest/vitest.mjs';
const MACROS = { ENTRY: 'babel-plugin-macros' };

const built = (...args) => ({ args, watch: [...args, '--watch'], program: 'out/main.js' });
const jest = (transformer, env, ...flags) => ({
  args: [...JEST, ...flags],
  watch: [...JEST, ...flags, '--watchAll'],
  env: { TRANSFORMER: transformer, ...env },
});
const withoutWatch = (tool) => ({ ...tool, watch: undefined });
const register = { args: ['tools/register.js'] };

const bundlers = {
  '`dynkit/vite`, build': built(VITE, 'build'),
  '`dynkit/rollup`': built('tools/rollup.mjs'),
  '`dynkit/webpack`': built('tools/webpack.js', 'webpack'),
  '`dynkit/rspack`': built('tools/webpack.js', 'rspack'),
  '`dynkit/esbuild`': built('tools/esbuild.js'),
};

const tools = {
  '`dynkit/jest`': jest('dynkit/jest'),
  '`dynkit/jest` with babel-plugin-macros': withoutWatch(jest('dynkit/jest', MACROS)),
  '`dynkit/vite`, Vitest': { args: [VITEST, 'run'], watch: [VITEST, '--watch'] },
  '`dynkit/vite`, dev server': { watch: [VITE, '--host', '127.0.0.1'], browser: true },
  ...bundlers,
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

module.exports = { BABEL, JEST, MACROS, VITE, VITEST, bundlers, tools };
