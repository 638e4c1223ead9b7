// Builds `dist`, unless it was built from the same inputs.
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { globSync } = require('tinyglobby');

const root = path.join(__dirname, '..');
const inDist = (file) => path.join(root, 'dist', file);
const typescript = path.dirname(require.resolve('typescript/package.json'));

const INPUTS = ['src/**', 'macro/**', 'tsconfig*.json', 'package*.json', 'scripts/build.js'];
/** Holds the hash of the inputs. It is written last, so that an interrupted build is done again. */
const STAMP = inDist('.inputs');

function hashOfInputs() {
  const hash = createHash('sha256');
  for (const file of globSync(INPUTS, { cwd: root }).sort())
    hash.update(`${file}\0`).update(fs.readFileSync(path.join(root, file)));
  return hash.digest('hex');
}

function compile(...flags) {
  // Not `.bin/tsc`: the older TypeScript that the tests use may own that name.
  const tsc = path.join(typescript, 'bin', 'tsc');
  try {
    execFileSync(process.execPath, [tsc, ...flags], { cwd: root, stdio: 'inherit' });
  } catch {
    process.exit(1);
  }
}

/**
 * TypeScript's client, with its licence, as one file, which loads in half the time. It finds the native program among
 * dynkit's optional dependencies, starting from the folder `lib`.
 */
function bundleTypeScriptClient() {
  const contents = `
    export * as ts from 'typescript/sync';
    export * as ast from 'typescript/ast';
    export { serverFS } from 'typescript/fs';`;
  require('esbuild').buildSync({
    stdin: { contents, resolveDir: root },
    outfile: inDist('typescript/lib/client.js'),
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
  });
  for (const file of ['LICENSE', 'NOTICE.txt'])
    fs.copyFileSync(path.join(typescript, file), inDist(`typescript/${file}`));
  // The client reads its own name and `bin`. `exports` would mean nothing there.
  const { name, version, license, type, bin } = require('typescript/package.json');
  fs.writeFileSync(inDist('typescript/package.json'), JSON.stringify({ name, version, license, type, bin }));
}

function build() {
  fs.rmSync(inDist('.'), { recursive: true, force: true });
  compile('--project', 'tsconfig.json');
  // The first run has checked these files.
  compile('--project', 'tsconfig.esm.json', '--noCheck');
  fs.writeFileSync(inDist('esm/package.json'), '{ "type": "module", "sideEffects": false }\n');
  bundleTypeScriptClient();
  fs.chmodSync(inDist('src/cli/index.js'), 0o755);
}

const inputs = hashOfInputs();
if (!fs.existsSync(STAMP) || fs.readFileSync(STAMP, 'utf8') !== inputs) {
  build();
  fs.writeFileSync(STAMP, inputs);
}
