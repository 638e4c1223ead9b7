// How long a proxy of a real package's type takes to build, and how much code it is.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const babel = require('@babel/core');
const esbuild = require('esbuild');
const { babelOptions } = require('../harness/babel.js');
const { builder } = require('../harness/build.js');
const { figure } = require('../harness/comparison.js');
const { measure } = require('../harness/contest.js');

const root = path.join(__dirname, '../..');
const suite = path.join(root, '__tests__/real');

/** By their files in the suite of real objects. */
const TYPES = {
  pg: "pg's `Pool`",
  http: "Node's `http.Server`",
  stripe: "Stripe's client, with two groups",
  ioredis: "ioredis's `Redis`",
  'stripe-whole': "Stripe's client, with `nested: true`",
};

async function measureType(workspace, name, type) {
  const source = fs.readFileSync(path.join(suite, `proxies/${name}.ts`), 'utf8');
  const compilerOptions = { strict: true, module: 'nodenext', types: ['node'] };
  workspace.project(name, { 'src/main.ts': source, 'tsconfig.json': { compilerOptions } });
  const { build } = await measure(
    workspace,
    { build: builder(workspace, name, { plugin: true, checker: true }) },
    3,
  );
  const expanded = babel.transformFileSync(workspace.path(name, 'src/main.ts'), babelOptions(true));
  const { code } = esbuild.transformSync(expanded.code, { minify: true, format: 'esm' });
  return [
    figure(`a proxy of ${type}, to build`, build, 'time'),
    figure(`a proxy of ${type}, minified`, { size: code.length }, 'size'),
    figure(`a proxy of ${type}, gzipped too`, { size: gzipSync(code, { level: 9 }).length }, 'size'),
  ];
}

async function realTypes(workspace) {
  execFileSync(process.execPath, [path.join(root, 'scripts/install-missing.js'), '__tests__/real']);
  for (const name of ['@types', 'pg', 'ioredis', 'stripe'])
    workspace.link(name, path.join(suite, 'node_modules', name));
  const figures = [];
  for (const [name, type] of Object.entries(TYPES))
    figures.push(...(await measureType(workspace, name, type)));
  return figures;
}

module.exports = { 'real-types': realTypes };
