// Measures the bytes that one operation of a case module allocates, which bounds its peak.
// It needs --expose-gc, and a young generation so large that nothing is collected during a sample.
const { pathToFileURL } = require('node:url');
const { median } = require('../harness/median.js');

/** The heap's size is known only to within some kilobytes, which is much for one small pass. */
const PASSES = 5;

async function main() {
  const { run, operations } = await import(pathToFileURL(process.argv[2]));
  // Unoptimised code allocates more, so sizes compare only once both are warm.
  for (const end = performance.now() + 300; performance.now() < end;) await run(1);
  const samples = [];
  while (samples.length < 5) {
    globalThis.gc();
    const before = process.memoryUsage().heapUsed;
    await run(PASSES);
    samples.push(process.memoryUsage().heapUsed - before);
  }
  console.log(JSON.stringify({ memory: median(samples) / PASSES / operations }));
}

void main();
