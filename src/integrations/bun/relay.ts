// The worker between Bun and the Node process that expands. Requests and replies are lines of JSON.
import { spawn } from 'node:child_process';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { type MessagePort, workerData } from 'node:worker_threads';
import { asLine, type Reply, type Request } from './messages.js';

const { port, hasReply } = workerData as { port: MessagePort; hasReply: Int32Array };
let isAsked = false;
let failure: Reply | undefined;

function reply(message: Reply): void {
  if (!isAsked) return;
  isAsked = false;
  port.postMessage(message);
  Atomics.store(hasReply, 0, 1);
  Atomics.notify(hasReply, 0);
}

function fail(reason: string): void {
  failure ??= {
    error: `dynkit/bun expands macros in a Node process, which ${reason}.\nInstall Node 20.19 or later, and put it on PATH.`,
  };
  reply(failure);
}

const node = spawn('node', [path.join(__dirname, 'node-server.js')], {
  stdio: ['pipe', 'pipe', 'inherit'],
  env: { ...process.env, NODE_OPTIONS: undefined },
  windowsHide: true,
});
node.on('error', (error) => fail(`could not start (${error.message})`));
node.on('close', (status, signal) => fail(`ended early (${signal ?? status})`));
// A write to a process that has ended fails, and `close` says why.
node.stdin?.on('error', () => {});
if (node.stdout)
  createInterface({ input: node.stdout }).on('line', (line) => reply(JSON.parse(line) as Reply));

port.on('message', (request: Request) => {
  isAsked = true;
  if (failure) reply(failure);
  else node.stdin?.write(asLine(request));
});
