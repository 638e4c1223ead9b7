const { execFileSync } = require('node:child_process');
const { chmodSync, cpSync, rmSync, statSync, writeFileSync } = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const typescript = path.dirname(require.resolve('typescript/package.json'));
// Not `.bin/tsc`: the older TypeScript that the tests use may own that name.
const tsc = path.join(typescript, 'bin', 'tsc');

rmSync(path.join(root, 'dist'), { recursive: true, force: true });
try {
  for (const config of ['tsconfig.json', 'tsconfig.esm.json']) {
    execFileSync(process.execPath, [tsc, '--project', config], { cwd: root, stdio: 'inherit' });
  }
} catch {
  process.exit(1);
}
writeFileSync(path.join(root, 'dist/esm/package.json'), '{ "type": "module", "sideEffects": false }\n');
// TypeScript's client, with its licence. It finds the native program among dynkit's optional dependencies.
cpSync(typescript, path.join(root, 'dist/typescript'), {
  recursive: true,
  dereference: true,
  filter: (file) =>
    statSync(file).isDirectory()
      ? !/^(bin|schemas|node_modules|vendor|dist.(wasm|vscode|api.async))$/.test(
          path.relative(typescript, file),
        )
      : /(\.[cm]?js|package\.json|LICENSE|NOTICE\.txt)$/.test(file),
});
// The client reads its own name and `bin`. `exports` would mean nothing there.
const { name, version, license, type, bin } = require('typescript/package.json');
writeFileSync(
  path.join(root, 'dist/typescript/package.json'),
  JSON.stringify({ name, version, license, type, bin }),
);
chmodSync(path.join(root, 'dist/src/cli/index.js'), 0o755);
