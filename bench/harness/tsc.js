const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const url = require('node:url');
const { peakMemory } = require('./peak-memory.js');

const typescript = path.join(__dirname, '../../node_modules/typescript');

/** The peak memory of `tsc --noEmit` on a project: the native program alone, without the Node script that starts it. */
async function measureTsc(directory) {
  const { default: getExePath } = await import(url.pathToFileURL(path.join(typescript, 'lib/getExePath.js')));
  const tsc = spawn(getExePath({ fs, module: Module, path, url }), ['--noEmit'], {
    cwd: directory,
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  let memory = 0;
  const poll = setInterval(() => (memory = Math.max(memory, peakMemory(tsc.pid))), 2);
  const [status] = await once(tsc, 'exit').finally(() => clearInterval(poll));
  if (status !== 0) throw new Error('The generated project does not type-check.');
  return { memory };
}

module.exports = { measureTsc };
