const fs = require('node:fs');
const path = require('node:path');

/** The rows of the manual's table of tools, by their first cell. It is what the tests expect. */
function documentedRows() {
  const page = fs.readFileSync(path.join(__dirname, '../../docs/toolchains.md'), 'utf8');
  const lines = page
    .match(/^\| tool +\| warm cache.*\n(\|.*\n)+/m)[0]
    .trim()
    .split('\n');
  const rows = lines.slice(2).map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  return new Map(rows.map(([tool, cache, watch, unrelated]) => [tool, { cache, watch, unrelated }]));
}

module.exports = { documentedRows };
