// The JavaScript of dynkit-runtime, in few files: each one takes at least a block of the disk.
const fs = require('node:fs');
const path = require('node:path');
const babel = require('@babel/core');
const { buildSync, transformSync } = require('esbuild');
const { rollup } = require('rollup');
const { esmChunks } = require('./esm-chunks');

const root = path.join(__dirname, '../..');
const source = (file) => path.join(root, 'src', `${file}.ts`);

/** Small packages that are copied in, with their licences. Any other is an error. */
const COPIED_PACKAGES = ['picomatch', 'resolve.exports', 'tinyglobby'];

const RUNTIME = {
  index: source('runtime/index'),
  internal: source('runtime/internal'),
  rpc: source('runtime/rpc/index'),
};
const BUNDLERS_ONLY = { stored: source('runtime/stored') };
const NODE_ONLY = {
  'other-version': source('runtime/other-version'),
  node: source('node/index'),
  dylo: source('dylo/loader/index'),
};
/** The loader gets this by `require` when it first needs it, which Rollup does not follow. */
const LOADED_LATE = { refresh: source('dylo/loader/refresh') };

function lateSpecifier(specifier, file) {
  if (COPIED_PACKAGES.includes(specifier)) return `./${specifier}.js`;
  if (specifier.startsWith('node:') || path.basename(specifier, '.js') in LOADED_LATE) return specifier;
  throw new Error(`dynkit-runtime lacks ${specifier}, which ${file} requires.`);
}

const typescript = {
  name: 'typescript',
  resolveId(specifier, importer) {
    if (!importer) return specifier;
    if (specifier.startsWith('node:')) return false;
    if (COPIED_PACKAGES.includes(specifier)) return { id: `./${specifier}.js`, external: true };
    if (specifier.startsWith('.')) return path.join(importer, '..', specifier.replace(/\.js$/, '.ts'));
    throw new Error(`dynkit-runtime may import no package, but ${importer} imports ${specifier}.`);
  },
  transform(text, file) {
    // This also marks the calls of built-ins that have no effect, for bundlers that would not know.
    const { code } = transformSync(text, { loader: 'ts', target: 'es2022', minifySyntax: true });
    return code.replace(/(?<=\brequire\(")[^"]+/g, (specifier) => lateSpecifier(specifier, file));
  },
};

async function bundle(input, output, compact) {
  const build = await rollup({
    input,
    plugins: [typescript],
    makeAbsoluteExternalsRelative: false,
    treeshake: { moduleSideEffects: false },
    onwarn(warning) {
      if (warning.code !== 'CIRCULAR_DEPENDENCY') throw new Error(warning.message);
    },
  });
  const { output: chunks } = await build.generate({
    generatedCode: { preset: 'es2015', symbols: false },
    hoistTransitiveImports: false,
    minifyInternalExports: true,
    ...output,
  });
  return chunks.map(({ fileName, code }) => [fileName, compact(code)]);
}

/** It keeps its top-level names, for the sake of stack traces, and its syntax, from which Node reads its exports. */
function compactCommonJs(code) {
  return transformSync(code, { minifyWhitespace: true, minifyIdentifiers: true, lineLimit: 120 }).code;
}

/** esbuild would drop the `__PURE__` comments along with the white space, and bundlers need them. */
function compactModule(code) {
  return babel.transformSync(transformSync(code, { minifyIdentifiers: true }).code, {
    babelrc: false,
    configFile: false,
    minified: true,
    shouldPrintComment: (comment) => comment.includes('__PURE__'),
  }).code;
}

/** A copied package as one file, with the packages that it needs, but for those that are copied too. */
function packageBundle(name) {
  return buildSync({
    entryPoints: [require.resolve(name)],
    absWorkingDir: root,
    external: COPIED_PACKAGES,
    bundle: true,
    platform: 'node',
    minify: true,
    metafile: true,
    write: false,
  });
}

function packageText(name) {
  const toCopy = (specifier) => (COPIED_PACKAGES.includes(specifier) ? `./${specifier}.js` : specifier);
  return packageBundle(name).outputFiles[0].text.replace(/(?<=\brequire\(")[^"]+/g, toCopy);
}

/** The names of the files, each with its text. */
async function scriptFiles() {
  // What only `rpc` needs stays in its own file, which other programs never load.
  const isShared = (file) => /^runtime[\\/](?!rpc[\\/])/.test(path.relative(path.join(root, 'src'), file));
  const commonJs = {
    format: 'cjs',
    chunkFileNames: 'part-[name].js',
    esModule: true,
    manualChunks: (file) =>
      isShared(file) && !Object.values({ ...RUNTIME, ...NODE_ONLY }).includes(file) ? 'core' : undefined,
  };
  const modules = {
    format: 'es',
    entryFileNames: '[name].mjs',
    chunkFileNames: 'part-[name].mjs',
    manualChunks: esmChunks(),
  };
  return [
    ...(await bundle({ ...RUNTIME, ...NODE_ONLY, ...LOADED_LATE }, commonJs, compactCommonJs)),
    ...(await bundle({ ...RUNTIME, ...BUNDLERS_ONLY }, modules, compactModule)),
    ...COPIED_PACKAGES.map((name) => [`${name}.js`, packageText(name)]),
  ];
}

function copiedLicences() {
  const files = COPIED_PACKAGES.flatMap((name) => Object.keys(packageBundle(name).metafile.inputs));
  const folders = new Set(files.map((file) => /^.*node_modules\/[^/]+/.exec(file)[0]));
  return [...folders].map((folder) => {
    const file = fs.readdirSync(path.join(root, folder)).find((name) => /^license/i.test(name));
    const licence = fs.readFileSync(path.join(root, folder, file), 'utf8');
    return `This package holds a copy of ${path.basename(folder)}, under this licence:\n\n${licence}`;
  });
}

module.exports = { copiedLicences, scriptFiles };
