// Times one case module, in nanoseconds for each operation. The module exports:
//   run(passes)  does the work and returns a checksum of every result, or a promise of one
//   operations   how many operations a pass holds
//   outcome()    optionally, more that contenders must agree on; it is called after the timing
// It reports once it is warm, then answers each 'sample' with a time, and 'finish' with its result.
const { pathToFileURL } = require('node:url');
const { digest } = require('../harness/digest.js');

const WARM_UP_MS = process.env.BENCH_SMOKE ? 40 : 400;
const SAMPLE_MS = 4;

async function main() {
  const { run, operations, outcome } = await import(pathToFileURL(process.argv[2]));
  const checksum = await run(3);
  let passes = 1;

  async function sample() {
    const start = performance.now();
    if (Number.isNaN(await run(passes))) throw new Error('The checksum is not a number.');
    return performance.now() - start;
  }

  for (const end = performance.now() + WARM_UP_MS; performance.now() < end;) {
    if ((await sample()) < SAMPLE_MS) passes *= 2;
  }
  process.on('message', async (request) => {
    if (request === 'sample') process.send(((await sample()) * 1e6) / passes / operations);
    else process.send(digest([checksum, await outcome?.()]), () => process.exit());
  });
  process.send('warm');
}

void main();
