// Lays out dynkit-runtime: those files of dynkit's own build that its run-time entries reach, in the same places.
const fs = require('node:fs');
const path = require('node:path');
const { transformSync } = require('esbuild');
const manifest = require('../../package.json');

const root = path.join(__dirname, '../..');
const ENTRIES = ['.', './internal', './node', './dylo'];
/** Small packages that are copied in, with their licences. Any other is an error. */
const COPIED_PACKAGES = ['resolve.exports'];
const SPECIFIER = /(\brequire\(|\bimport\(|\bfrom |^import )(['"])([^'"\n]+)\2/gm;

const isDeclaration = (file) => file.endsWith('.d.ts');
const declarationOf = (file) => file.replace(/\.js$/, '.d.ts');
const relativeSpecifier = (from, to) => `./${path.posix.relative(path.posix.dirname(from), to)}`;

/**
 * Bundlers minify the ES modules anyway. CommonJS keeps its top-level names, for the sake of stack traces, and its
 * syntax, from which Node reads the names that it exports.
 */
function compact(code, file) {
  const minifySyntax = file.startsWith('dist/esm/');
  // These comments go with the white space, and bundlers need them in order to drop what is unused.
  const minifyWhitespace = !(minifySyntax && code.includes('__PURE__'));
  const options = { minifyWhitespace, minifySyntax, minifyIdentifiers: true, lineLimit: 120 };
  // Node does not see a re-export that is split over two lines.
  return transformSync(code, options).code.replace(/__exportStar\(\s+/g, '__exportStar(');
}

function runtimeManifest() {
  const { exports, typesVersions } = manifest;
  const pick = (object, keys) => Object.fromEntries(keys.map((key) => [key, object[key]]));
  const subpaths = ENTRIES.slice(1).map((entry) => entry.slice('./'.length));
  return {
    name: 'dynkit-runtime',
    description: 'What code that was compiled with dynkit needs in order to run',
    ...pick(manifest, ['version', 'license', 'type', 'engines', 'sideEffects', 'main', 'types']),
    exports: pick(exports, [...ENTRIES, './package.json']),
    typesVersions: { '*': pick(typesVersions['*'], subpaths) },
  };
}

/** The files that `entries` reach, by their paths in the package. */
function reachedFiles(entries) {
  const files = new Map();
  const copyPackage = (name) => {
    const folder = `dist/${name}`;
    files.set(`${folder}/index.js`, fs.readFileSync(require.resolve(name), 'utf8'));
    files.set(`${folder}/license`, fs.readFileSync(path.join(root, 'node_modules', name, 'license'), 'utf8'));
    return `${folder}/index.js`;
  };
  const queue = new Set(entries);
  for (const file of queue) {
    const text = fs.readFileSync(path.join(root, file), 'utf8');
    const follow = (whole, start, quote, specifier, at) => {
      const isInComment = /^\s*(\/?\*|\/\/)/.test(text.slice(text.lastIndexOf('\n', at) + 1, at));
      const isInSentence =
        start === 'from ' && !/^\s*(import|export)\b/.test(text.slice(text.lastIndexOf('\n', at) + 1, at));
      if (isInComment || isInSentence || specifier.startsWith('node:')) return whole;
      if (COPIED_PACKAGES.includes(specifier))
        return start + quote + relativeSpecifier(file, copyPackage(specifier)) + quote;
      if (!specifier.startsWith('.'))
        throw new Error(`dynkit-runtime may import no package, but ${file} imports ${specifier}.`);
      const target = path.posix.join(file, '..', specifier);
      queue.add(isDeclaration(file) ? declarationOf(target) : target);
      return whole;
    };
    const linked = text.replace(SPECIFIER, follow);
    files.set(file, isDeclaration(file) ? linked : compact(linked, file));
  }
  return files;
}

/** Writes the package into `folder`. */
function stageRuntime(folder) {
  const entries = ENTRIES.map((entry) => manifest.exports[entry]).flatMap((target) =>
    typeof target === 'string' ? [target, declarationOf(target)] : Object.values(target),
  );
  const files = reachedFiles(entries.map((file) => path.posix.normalize(file)));
  const copies = {
    LICENSE: 'LICENSE',
    'README.md': 'scripts/runtime-package/README.md',
    'dist/esm/package.json': 'dist/esm/package.json',
    'dist/src/dylo/build/worker.js': 'scripts/runtime-package/worker.js',
  };
  for (const [file, source] of Object.entries(copies))
    files.set(file, fs.readFileSync(path.join(root, source)));
  files.set('package.json', `${JSON.stringify(runtimeManifest(), null, 2)}\n`);
  for (const [file, content] of files) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), content);
  }
}

module.exports = { stageRuntime };
