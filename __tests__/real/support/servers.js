// PostgreSQL and Redis, on loopback and on free ports, with their data in a temporary folder.
const { execFileSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const os = require('node:os');
const path = require('node:path');

const HOST = '127.0.0.1';
const START_TIMEOUT_MS = 60_000;
/** Debian keeps the server's programs off the PATH. */
const DEBIAN_POSTGRES = '/usr/lib/postgresql';

function findProgram(name, debianPackage) {
  const versions = fs.existsSync(DEBIAN_POSTGRES) ? fs.readdirSync(DEBIAN_POSTGRES) : [];
  const folders = [
    ...process.env.PATH.split(path.delimiter),
    ...versions.map((version) => path.join(DEBIAN_POSTGRES, version, 'bin')),
  ];
  const found = folders.map((folder) => path.join(folder, name)).find((file) => fs.existsSync(file));
  if (found) return found;
  throw new Error(
    `These tests need ${name}. Install the package ${debianPackage}, from Debian or conda-forge.`,
  );
}

async function freePort() {
  const probe = net.createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** PostgreSQL refuses to run as root. */
function ordinaryUser() {
  if (process.getuid?.() !== 0) return undefined;
  const idOf = (flag) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: idOf('-u'), gid: idOf('-g') };
}

class Servers {
  #folder = fs.mkdtempSync(path.join(os.tmpdir(), 'dynkit-servers-'));
  #children = [];

  /** Resolves once the server has printed `ready`. */
  #start(program, args, ready, options) {
    const child = spawn(program, args, { cwd: this.#folder, stdio: ['ignore', 'pipe', 'pipe'], ...options });
    this.#children.push(child);
    return new Promise((resolve, reject) => {
      let output = '';
      const fail = () => reject(new Error(`${program} did not start:\n${output}`));
      setTimeout(fail, START_TIMEOUT_MS).unref();
      child.on('exit', fail).on('error', reject);
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (chunk) => ready.test((output += chunk)) && resolve());
    });
  }

  async postgres() {
    const user = ordinaryUser();
    if (user) fs.chownSync(this.#folder, user.uid, user.gid);
    const options = { ...user, cwd: this.#folder, env: { ...process.env, LC_ALL: 'C' } };
    const data = path.join(this.#folder, 'postgres');
    const initArgs = ['-D', data, '-U', 'test', '-A', 'trust', '--no-sync'];
    execFileSync(findProgram('initdb', 'postgresql'), initArgs, options);
    const port = await freePort();
    const args = ['-D', data, '-h', HOST, '-p', String(port), '-k', '', '-F'];
    await this.#start(findProgram('postgres', 'postgresql'), args, /ready to accept connections/, options);
    return port;
  }

  async redis() {
    const port = await freePort();
    const args = ['--bind', HOST, '--port', String(port), '--save', ''];
    await this.#start(findProgram('redis-server', 'redis-server'), args, /Ready to accept connections/);
    return port;
  }

  async stop() {
    const running = this.#children.filter(
      (child) => child.pid && child.exitCode === null && !child.signalCode,
    );
    // To PostgreSQL, SIGINT means not to wait for clients.
    await Promise.all(running.map((child) => (child.kill('SIGINT'), once(child, 'exit'))));
    fs.rmSync(this.#folder, { recursive: true, force: true });
  }
}

module.exports = { Servers };
