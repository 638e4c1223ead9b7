// The declarations of dynkit-runtime: those of dynkit's build, joined. CommonJS and the ES modules share them.
const path = require('node:path');
const { rollup } = require('rollup');
const { dts } = require('rollup-plugin-dts');

const built = (file) => path.join(__dirname, `../../dist/src/${file}.d.ts`);

const ENTRIES = {
  'part-index': built('runtime/index'),
  stored: built('runtime/stored'),
  rpc: built('runtime/rpc/index'),
  node: built('node/index'),
  dylo: built('dylo/loader/index'),
};

const HELPERS = '// Only generated code imports the helpers, and nothing checks its types.\nexport {};\n';

/** The plugin drops this directive. */
const LIBRARIES = '/// <reference lib="esnext.disposable" />';

const INDEX = `export * from './part-index.js';
export { CLONE } from './part-clone-key.js';
`;

const CLONE_KEY = `// CLONE is one symbol at run time, but each declaration of it would be a type of its own.
// The first of these lines that resolves gives it, so it is dynkit's wherever dynkit is installed.
// @ts-ignore
export * from 'dynkit';
// @ts-ignore
export * from './part-index.js';
`;

/** A tab takes a quarter of the room. */
const withTabs = (code) => code.replace(/^(?: {4})+/gm, (spaces) => '\t'.repeat(spaces.length / 4));

/** The names of the files, each with its text. */
async function declarationFiles() {
  const build = await rollup({
    input: ENTRIES,
    plugins: [dts()],
    external: /^node:/,
    onwarn({ plugin, message }) {
      // The plugin lists the helper types that no entry exports. They are private in dynkit too.
      if (plugin !== 'dts') throw new Error(message);
    },
  });
  const { output } = await build.generate({
    entryFileNames: '[name].d.ts',
    chunkFileNames: 'part-[name].d.ts',
    manualChunks: (file) => (Object.values(ENTRIES).includes(file) ? undefined : 'types'),
    minifyInternalExports: false,
    banner: LIBRARIES,
  });
  return [
    ...output.map(({ fileName, code }) => [fileName, withTabs(code)]),
    ['index.d.ts', INDEX],
    ['internal.d.ts', HELPERS],
    ['part-clone-key.d.ts', CLONE_KEY],
  ];
}

module.exports = { declarationFiles };
