// Tests the packed package with real build tools. An argument that starts with `-` goes to `node --test`, such as
// --test-name-pattern=Vite. Any other names a test file to run in place of all, such as `loaders`.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { installPacked } = require('./support/install');
const { nodeForBabel8 } = require('./support/programs');

const flags = process.argv.slice(2).filter((argument) => argument.startsWith('-'));
const names = process.argv.slice(2).filter((argument) => !argument.startsWith('-'));
const all = fs.readdirSync(__dirname).filter((file) => file.endsWith('.test.js'));
const tests = names.length > 0 ? names.map((name) => `${path.basename(name, '.test.js')}.test.js`) : all;
const unknown = tests.find((file) => !all.includes(file));
if (unknown) {
  console.error(`There is no ${unknown}. The test files are: ${all.join(', ')}.`);
  process.exit(1);
}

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
  const { status } = spawnSync(
    process.execPath,
    ['--test', '--test-reporter=spec', '--test-concurrency=2', ...flags, ...tests],
    { cwd: __dirname, stdio: 'inherit', env: { ...process.env, TOOLCHAINS_WORKSPACE: workspace } },
  );
  process.exitCode = status ?? 1;
} finally {
  fs.rmSync(workspace, { recursive: true, force: true });
}
