// Lays out dynkit-runtime: what dynkit's run-time entries reach, joined into few files.
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../../package.json');
const { HELPER_ENTRY } = require('../../dist/src/packages/runtime-package');
const { declarationFiles } = require('./declarations');
const { copiedLicences, scriptFiles } = require('./scripts');

const read = (file) => fs.readFileSync(path.join(__dirname, file), 'utf8');

function runtimeManifest() {
  const inherited = ['version', 'license', 'type', 'engines', 'sideEffects'];
  const forBundlersToo = (name) => ({
    types: `./cjs/${name}.d.ts`,
    module: `./esm/${name}.mjs`,
    default: `./cjs/${name}.js`,
  });
  return {
    name: 'dynkit-runtime',
    description: 'What code that was compiled with dynkit needs in order to run',
    ...Object.fromEntries(inherited.map((key) => [key, manifest[key]])),
    main: './cjs/index.js',
    types: './cjs/index.d.ts',
    exports: {
      '.': forBundlersToo('index'),
      './internal': { ...forBundlersToo('stored'), default: './cjs/other-version.js' },
      './internal/*': './cjs/other-version.js',
      [`./${HELPER_ENTRY}`]: forBundlersToo('internal'),
      './rpc': forBundlersToo('rpc'),
      './node': './cjs/node.js',
      './dylo': './cjs/dylo.js',
      './package.json': './package.json',
    },
    typesVersions: {
      '*': {
        ...Object.fromEntries(['rpc', 'node', 'dylo'].map((name) => [name, [`./cjs/${name}.d.ts`]])),
        internal: ['./cjs/stored.d.ts'],
        [HELPER_ENTRY]: ['./cjs/internal.d.ts'],
      },
    },
  };
}

/** Writes the package into `folder`. */
async function stageRuntime(folder) {
  const files = [
    ...(await scriptFiles()),
    ...(await declarationFiles()),
    ['package.json', `${JSON.stringify(runtimeManifest(), null, 2)}\n`],
    // The loader looks for it here, relative to its own file.
    ['build/worker.js', read('worker.js')],
    ['LICENSE', [read('../../LICENSE'), ...copiedLicences()].join('\n')],
    ['README.md', read('README.md')],
  ];
  for (const [file, content] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), content);
  }
}

module.exports = { stageRuntime };
