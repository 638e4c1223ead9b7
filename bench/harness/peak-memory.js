const { spawnSync } = require('node:child_process');
const { readFileSync } = require('node:fs');

/** The most memory that a running process has had resident, or 0 if it has ended. Outside Linux, what it has now. */
function peakMemory(pid) {
  if (process.platform !== 'linux')
    return Number(spawnSync('ps', ['-o', 'rss=', '-p', pid], { encoding: 'utf8' }).stdout) * 1024;
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) * 1024;
  } catch {
    return 0;
  }
}

module.exports = { peakMemory };
