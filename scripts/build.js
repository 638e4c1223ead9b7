const { execFileSync } = require('node:child_process');
const { chmodSync, mkdirSync, rmSync, writeFileSync } = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
// Not `.bin/tsc`: the older TypeScript that the tests use may own that name.
const tsc = path.join(path.dirname(require.resolve('typescript/package.json')), 'bin', 'tsc');

rmSync(path.join(root, 'dist'), { recursive: true, force: true });
try {
  for (const config of ['tsconfig.json', 'tsconfig.esm.json']) {
    execFileSync(process.execPath, [tsc, '--project', config], { cwd: root, stdio: 'inherit' });
  }
} catch {
  process.exit(1);
}
writeFileSync(path.join(root, 'dist/esm/package.json'), '{ "type": "module", "sideEffects": false }\n');
// What 0.1.0 left in Jest's cache requires the guard by this path.
mkdirSync(path.join(root, 'dist/src/freshness'));
writeFileSync(
  path.join(root, 'dist/src/freshness/guard.js'),
  "exports.requireFreshV1 = require('../integrations/freshness/guard.js').requireFreshV1;\n",
);
chmodSync(path.join(root, 'dist/src/cli/index.js'), 0o755);
