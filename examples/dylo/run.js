// Generates the consumer and runs the application. The first load() builds the implementation.
const { execFileSync } = require('node:child_process');
const { mkdirSync, rmSync, symlinkSync } = require('node:fs');
const path = require('node:path');

const run = (...args) => execFileSync(process.execPath, args, { cwd: __dirname, stdio: 'inherit' });

run(path.join(__dirname, '../../dist/src/cli/index.js'), 'dylo', 'gen');

// These links are all that `npm install` would add: the other packages come from the repository's root.
mkdirSync(path.join(__dirname, 'node_modules'), { recursive: true });
for (const name of ['highlight', 'mod-highlight']) {
  const link = path.join(__dirname, 'node_modules', name);
  rmSync(link, { force: true });
  symlinkSync(path.join(__dirname, 'packages', name), link, 'junction');
}

run('packages/app/main.js');
