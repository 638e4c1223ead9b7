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
    types: `./build/${name}.d.ts`,
    module: `./build/${name}.mjs`,
    default: `./build/${name}.js`,
  });
  return {
    name: 'dynkit-runtime',
    description: 'What code that was compiled with dynkit needs in order to run',
    ...Object.fromEntries(inherited.map((key) => [key, manifest[key]])),
    main: './build/index.js',
    types: './build/index.d.ts',
    exports: {
      '.': forBundlersToo('index'),
      './internal': { ...forBundlersToo('stored'), default: './build/other-version.js' },
      './internal/*': './build/other-version.js',
      [`./${HELPER_ENTRY}`]: forBundlersToo('internal'),
      './rpc': forBundlersToo('rpc'),
      './node': './build/node.js',
      './dylo': './build/dylo.js',
      './package.json': './package.json',
    },
    typesVersions: {
      '*': {
        ...Object.fromEntries(['rpc', 'node', 'dylo'].map((name) => [name, [`./build/${name}.d.ts`]])),
        internal: ['./build/stored.d.ts'],
        [HELPER_ENTRY]: ['./build/internal.d.ts'],
      },
    },
  };
}

/** Writes the package into `folder`. */
async function stageRuntime(folder) {
  // One folder holds it all, under the name by which dylo's loader finds its worker: `../build/worker.js`.
  const code = [...(await scriptFiles()), ...(await declarationFiles()), ['worker.js', read('worker.js')]];
  const files = [
    ...code.map(([name, text]) => [`build/${name}`, text]),
    ['package.json', `${JSON.stringify(runtimeManifest(), null, 2)}\n`],
    ['LICENSE', [read('../../LICENSE'), ...copiedLicences()].join('\n')],
    ['README.md', read('README.md')],
  ];
  for (const [file, content] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), content);
  }
}

module.exports = { stageRuntime };
