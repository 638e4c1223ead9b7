// npm run bench -- [--smoke] [--write] [ROW...]. bench/README.md describes the method.
const { parseArgs } = require('node:util');
const { describe } = require('./harness/comparison.js');
const { publish } = require('./harness/publish.js');
const { Workspace } = require('./harness/workspace.js');
const rows = require('./rows/index.js');

const USAGE = `Usage: npm run bench -- [--smoke] [--write] [ROW...]

  --smoke  one short round at small sizes, to see that rows run; its figures mean nothing
  --write  rewrite bench/results.md, and the figures and chart of docs/performance.md (full runs only)

Rows: ${Object.keys(rows).join(', ')}`;

function readArguments() {
  try {
    const options = { smoke: { type: 'boolean' }, write: { type: 'boolean' } };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const unknown = positionals.find((name) => !Object.hasOwn(rows, name));
    if (unknown !== undefined) throw new Error(`There is no row "${unknown}".`);
    if (values.write && (values.smoke || positionals.length > 0))
      throw new Error('--write publishes one full run, so it takes no rows and no --smoke.');
    return { ...values, names: positionals.length > 0 ? positionals : Object.keys(rows) };
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`);
    process.exit(2);
  }
}

function print(comparisons) {
  let heading;
  for (const { work, against, ours, theirs, ratio, target, verdict } of comparisons.map(describe)) {
    if (work !== heading) console.log(`  ${(heading = work)}: ${ours}`);
    const columns = [
      against.padEnd(38),
      theirs.padStart(9),
      ratio.padStart(20),
      (target && `  target ${target}`).padEnd(22),
    ];
    console.log(`    ${columns.join(' ')} ${verdict}`);
  }
}

async function main() {
  const { names, smoke, write } = readArguments();
  const comparisons = [];
  const failed = [];
  for (const name of names) {
    console.log(name);
    const workspace = new Workspace({ smoke });
    try {
      const found = await rows[name](workspace);
      print(found);
      comparisons.push(...found);
    } catch (error) {
      console.error(`  failed: ${error.message}`);
      failed.push(name);
    } finally {
      workspace.remove();
    }
  }
  const targets = comparisons.filter(({ limit }) => limit !== undefined);
  const met = targets.filter(({ isMet }) => isMet).length;
  const caveat = smoke ? ' This was a smoke run: its figures mean nothing.' : '';
  console.log(`\n${met} of ${targets.length} targets met, in ${process.uptime().toFixed(0)} s.${caveat}`);
  if (failed.length > 0) {
    console.error(`These rows failed${write ? ', so nothing was written' : ''}: ${failed.join(', ')}.`);
    process.exitCode = 1;
  } else if (write) await publish(comparisons);
}

void main();
