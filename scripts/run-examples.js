const { execFileSync } = require('node:child_process');
const { existsSync, readdirSync, rmSync } = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const examples = path.join(root, 'examples');

function node(args) {
  execFileSync(process.execPath, args, { cwd: root, stdio: 'inherit' });
}

/** Compiles an example with the Babel CLI and runs it. One that needs a layout of its own brings a `run.js`. */
function runExample(name) {
  const source = path.join(examples, name);
  if (existsSync(path.join(source, 'run.js'))) return node([path.join(source, 'run.js')]);
  const output = path.join(root, 'build/examples', name);
  rmSync(output, { recursive: true, force: true });
  node([
    require.resolve('@babel/cli/bin/babel.js'),
    source,
    '--out-dir',
    output,
    '--extensions',
    '.ts',
    '--quiet',
  ]);
  node([path.join(output, 'main.js')]);
}

const FIRST = ['calculator', 'plugins'];
const folders = readdirSync(examples, { withFileTypes: true }).filter((entry) => entry.isDirectory());
const all = [...new Set([...FIRST, ...folders.map(({ name }) => name)])];
// This one packs dynkit and installs it from the tarball, which takes a while.
const ON_REQUEST = 'site';
const named = process.argv.slice(2);
const chosen = named.length > 0 ? named : all.filter((name) => name !== ON_REQUEST);

for (const name of chosen) {
  if (!all.includes(name)) {
    console.error(`There is no example "${name}". The examples are ${all.join(', ')}.`);
    process.exit(1);
  }
  if (chosen.length > 1) console.log(`\n== examples/${name}`);
  try {
    runExample(name);
  } catch {
    process.exit(1);
  }
}
if (named.length === 0) console.log(`\nFor a whole application, run: npm start -- ${ON_REQUEST}`);
