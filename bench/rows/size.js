const { gzipSync } = require('node:zlib');
const babel = require('@babel/core');
const esbuild = require('esbuild');
const { babelOptions } = require('../harness/babel.js');
const { atMost, comparison } = require('../harness/comparison.js');

const PROXY = `
  import { dynamic_proxy } from 'dynkit/macro';
  interface Store { size: number; has(key: string): boolean; load(key: string): Promise<string>; close?(): void }
  export const StoreProxy = dynamic_proxy<Store>();`;

function bundled(workspace, contents) {
  const stdin = { contents, resolveDir: workspace.directory };
  const { outputFiles } = esbuild.buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return { size: gzipSync(outputFiles[0].contents, { level: 9 }).length };
}

/** An entry that exports just what the expansion of `source` imports. */
function runtimeOf(workspace, source) {
  workspace.write({ 'entry.ts': source });
  const { ast } = babel.transformFileSync(workspace.path('entry.ts'), { ...babelOptions(true), ast: true });
  const reExport = ({ specifiers, source }) =>
    `export { ${specifiers.map(({ imported }) => imported.name).join()} } from '${source.value}';`;
  return ast.program.body
    .filter(({ type }) => type === 'ImportDeclaration')
    .map(reExport)
    .join('\n');
}

function size(workspace) {
  const proxy = bundled(workspace, runtimeOf(workspace, PROXY));
  const all = bundled(workspace, "export * from 'dynkit'; export * from 'dynkit/internal';");
  return [
    comparison('runtime of `dynamic_proxy` alone', proxy, 'budget', { size: 2000 }, atMost(1), 'size'),
    comparison('whole runtime', all, 'budget', { size: 10_000 }, atMost(1), 'size'),
  ];
}

module.exports = { size };
