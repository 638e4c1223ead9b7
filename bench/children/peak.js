// Runs one pass of a case module, and reports its time and the most memory that the process has held.
const { pathToFileURL } = require('node:url');

async function main() {
  const { run } = await import(pathToFileURL(process.argv[2]));
  const start = performance.now();
  const result = await run(1);
  const time = (performance.now() - start) * 1e6;
  console.log(JSON.stringify({ time, memory: process.resourceUsage().maxRSS * 1024, result }));
}

void main();
