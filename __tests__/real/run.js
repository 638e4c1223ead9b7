// Tests proxies of real packages' objects, against real servers. Arguments go to Vitest, such as `pg`.
const { execFileSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { Servers } = require('./support/servers.js');

const root = path.join(__dirname, '../..');

function install() {
  const installMissing = path.join(root, 'scripts/install-missing.js');
  execFileSync(process.execPath, [installMissing, '__tests__/real'], { stdio: 'inherit' });
  const link = path.join(__dirname, 'node_modules/dynkit');
  fs.rmSync(link, { force: true });
  fs.symlinkSync(root, link, 'junction');
}

async function main() {
  install();
  const servers = new Servers();
  let vitest;
  // The servers must be stopped first, so a signal only ends the tests.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => vitest?.kill(signal));
  try {
    const ports = { POSTGRES_PORT: await servers.postgres(), REDIS_PORT: await servers.redis() };
    const command = [path.join(__dirname, 'node_modules/vitest/vitest.mjs'), 'run', ...process.argv.slice(2)];
    vitest = spawn(process.execPath, command, {
      cwd: __dirname,
      stdio: 'inherit',
      env: { ...process.env, ...ports },
    });
    const [status] = await once(vitest, 'exit');
    process.exitCode = status ?? 1;
  } finally {
    await servers.stop();
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
