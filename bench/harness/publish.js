const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const prettier = require('prettier');
const { devDependencies: peers } = require('../package.json');
const { drawChart } = require('./chart.js');
const { describe } = require('./comparison.js');
const { summarise } = require('./summary.js');

const root = path.join(__dirname, '../..');
const page = path.join(root, 'docs/performance.md');
const results = path.join(root, 'bench/results.md');
const FIGURES = /(<!-- figures:start -->)[^]*(<!-- figures:end -->)/;

const versionOf = (folder) => require(path.join(root, folder, 'package.json')).version;

function setting() {
  const tools = [
    `dynkit ${versionOf('.')}`,
    `Node ${process.versions.node}`,
    `Babel ${versionOf('node_modules/@babel/core')}`,
    `TypeScript ${versionOf('node_modules/typescript')}`,
    ...Object.keys(peers)
      .filter((name) => name !== 'typescript')
      .map((name) => `${name} ${versionOf(`bench/node_modules/${name}`)}`),
  ];
  const memory = `${Math.round(os.totalmem() / 2 ** 30)} GiB`;
  return [
    '- Command: `npm run bench -- --write`',
    `- Versions: ${tools.join(', ')}`,
    `- Hardware: ${os.cpus()[0]?.model.trim()}, ${os.availableParallelism()} cores, ${memory}, ${os.type()} ${os.arch()}`,
  ].join('\n');
}

function table(head, rows) {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function fullTable(comparisons) {
  const rows = comparisons.map(describe).map(({ work, ours, against, theirs, ratio, target, verdict }) => {
    return [work, ours, against, theirs, ratio, target, verdict === 'missed' ? `**${verdict}**` : verdict];
  });
  return table(['work', 'dynkit', 'against', 'its figure', 'dynkit is or takes', 'target', ''], rows);
}

async function writeMarkdown(file, text) {
  fs.writeFileSync(
    file,
    await prettier.format(text, { ...(await prettier.resolveConfig(file)), filepath: file }),
  );
}

/** Writes every figure to bench/results.md, and their summary and chart to docs/performance.md. */
async function publish(comparisons) {
  await writeMarkdown(results, ['# Results', setting(), fullTable(comparisons)].join('\n\n'));
  fs.writeFileSync(
    page.replace(/md$/, 'svg'),
    drawChart(comparisons.filter(({ limit }) => limit !== undefined)),
  );
  const text = fs.readFileSync(page, 'utf8');
  if (!FIGURES.test(text))
    throw new Error('docs/performance.md has lost its figures:start or figures:end comment.');
  const summary = table(['work', 'against', 'dynkit is or takes', 'targets met'], summarise(comparisons));
  await writeMarkdown(
    page,
    text.replace(FIGURES, (_, start, end) => [start, summary, end].join('\n\n')),
  );
  console.log('Wrote bench/results.md, docs/performance.md and docs/performance.svg.');
}

module.exports = { publish };
