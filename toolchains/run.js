// Tests the packed package with real build tools. Arguments go to `node --test`, such as --test-name-pattern=Vite.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { installPacked } = require('./support/install');
const { nodeForBabel8 } = require('./support/programs');

const node8 = nodeForBabel8();
const installMissing = path.join(__dirname, '../scripts/install-missing.js');
execFileSync(process.execPath, [installMissing, 'toolchains'], { stdio: 'inherit' });
execFileSync(node8, [installMissing, 'toolchains/babel8'], {
  stdio: 'inherit',
  env: { ...process.env, PATH: path.dirname(node8) + path.delimiter + process.env.PATH },
});

const workspace = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'dynkit-toolchains-')));
try {
  installPacked(workspace, { 7: __dirname, 8: path.join(__dirname, 'babel8') });
  const tests = fs.readdirSync(__dirname).filter((file) => file.endsWith('.test.js'));
  const { status } = spawnSync(
    process.execPath,
    ['--test', '--test-reporter=spec', '--test-concurrency=2', ...process.argv.slice(2), ...tests],
    { cwd: __dirname, stdio: 'inherit', env: { ...process.env, TOOLCHAINS_WORKSPACE: workspace } },
  );
  process.exitCode = status ?? 1;
} finally {
  fs.rmSync(workspace, { recursive: true, force: true });
}
