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

/** TypeScript's client, with its licence. It finds the native program among dynkit's optional dependencies. */
function copyTypeScriptClient() {
  fs.cpSync(typescript, inDist('typescript'), {
    recursive: true,
    dereference: true,
    filter: (file) =>
      fs.statSync(file).isDirectory()
        ? !/^(bin|schemas|node_modules|vendor|dist.(wasm|vscode|api.async))$/.test(
            path.relative(typescript, file),
          )
        : /(\.[cm]?js|package\.json|LICENSE|NOTICE\.txt)$/.test(file),
  });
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
  copyTypeScriptClient();
  fs.chmodSync(inDist('src/cli/index.js'), 0o755);
}

const inputs = hashOfInputs();
if (!fs.existsSync(STAMP) || fs.readFileSync(STAMP, 'utf8') !== inputs) {
  build();
  fs.writeFileSync(STAMP, inputs);
}
