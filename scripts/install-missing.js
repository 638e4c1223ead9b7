// Installs a folder's lock file (the project's, by default) unless every package in it is already there.
const { execSync } = require('node:child_process');
const { existsSync, readFileSync } = require('node:fs');
const path = require('node:path');

const folder = path.resolve(__dirname, '..', process.argv[2] ?? '.');

function lockedPackages(lockFile) {
  const file = path.join(folder, lockFile);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

const installed = lockedPackages('node_modules/.package-lock.json');
const complete = Object.entries(lockedPackages('package-lock.json')).every(
  ([name, locked]) =>
    !name.startsWith('node_modules/') ||
    locked.optional ||
    (name in installed && installed[name].version === locked.version && existsSync(path.join(folder, name))),
);

if (!complete) execSync('npm ci --include=dev --ignore-scripts', { cwd: folder, stdio: 'inherit' });
