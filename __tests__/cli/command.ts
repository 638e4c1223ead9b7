import { spawn as start } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root, temporaryDirectory } from '../support/project';

export const CLI = path.join(root, 'dist/src/cli/index.js');

const TIMEOUT_MS = 100_000;

let server;
afterAll(() => server?.stdin.end());

/**
 * Runs `dynkit` with these arguments, and returns its status and output. One process serves a whole test file, since
 * loading Babel and starting the checker take longer than most commands. Spawn `CLI` where a new process matters.
 */
export function dynkit(args, cwd) {
  server ??= start(process.execPath, [path.join(__dirname, 'command-server.js')], {
    stdio: ['pipe', 'ignore', 'inherit'],
  });
  const reply = path.join(temporaryDirectory(), 'reply.json');
  server.stdin.write(`${JSON.stringify({ args, cwd, reply })}\n`);
  const pause = new Int32Array(new SharedArrayBuffer(4));
  for (const deadline = Date.now() + TIMEOUT_MS; !fs.existsSync(reply); Atomics.wait(pause, 0, 0, 10))
    if (Date.now() > deadline) throw new Error(`dynkit ${args.join(' ')} did not finish.`);
  return JSON.parse(fs.readFileSync(reply, 'utf8'));
}
