// Times the import of one case module, in a process that has loaded nothing else. The module exports `outcome()`.
const { pathToFileURL } = require('node:url');

async function main() {
  // Node sets up its ES-module loader at the first import, whatever is imported.
  await import(pathToFileURL('empty.js'));
  const start = performance.now();
  const { outcome } = await import(pathToFileURL(process.argv[2]));
  const time = (performance.now() - start) * 1e6;
  console.log(JSON.stringify({ time, result: await outcome() }));
}

void main();
