// Installs this example as a user would, from the packed package, and builds the sample site.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const spawn = require('cross-spawn');

// Outside the repository, so that nothing resolves from the repository's node_modules.
const folder = path.resolve(process.argv[2] ?? fs.mkdtempSync(path.join(os.tmpdir(), 'dynkit-site-')));

function run(command, args, cwd = folder) {
  console.log(`\n$ ${command} ${args.join(' ')}`);
  const env = { ...process.env, npm_config_loglevel: 'error' };
  const { status, error } = spawn.sync(command, args, { cwd, env, stdio: 'inherit' });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

fs.cpSync(__dirname, folder, { recursive: true });
run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], path.join(__dirname, '../..'));
const { version } = require('../../package.json');
fs.renameSync(path.join(folder, `dynkit-${version}.tgz`), path.join(folder, 'dynkit.tgz'));

const install = ['install', '--prefer-offline', '--no-audit', '--no-fund'];
run('npm', install);
run('npm', ['run', 'generate']);
run('npm', ['run', 'typecheck']);
run('npm', ['run', 'build']);
// Links the new consumer and the built command, and adds a plugin that the build knew nothing of.
run('npm', ['pack', './later/site-plugin-banner']);
run('npm', [...install, './site-plugin-banner-1.0.0.tgz']);
run('npx', ['--no', 'site', 'build', 'content', 'public', '--verbose']);

console.log(`\nOpen ${path.join(folder, 'public/index.html')}`);
console.log(`To try other commands, run \`npx --no site help\` in ${folder}`);
