const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const prettier = require('prettier');
const { devDependencies: peers } = require('../package.json');
const { drawChart } = require('./chart.js');
const { describe } = require('./comparison.js');

const root = path.join(__dirname, '../..');
const page = path.join(root, 'docs/performance.md');
const FIGURES = /(<!-- figures:start -->)[^]*(<!-- figures:end -->)/;

/** The work whose first comparison opens the page. */
const HEADLINE =
  /^(proxy call with|a waterfall|`validate`|`is`|`dynamic_call`, nested|declared copy, small|`clone`, small graph$|a (first|second) build of|one Jest test)/;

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

function table(comparisons) {
  const rows = comparisons.map(describe).map(({ work, ours, against, theirs, ratio, target, verdict }) => {
    return [work, ours, against, theirs, ratio, target, verdict === 'missed' ? `**${verdict}**` : verdict];
  });
  const head = ['work', 'dynkit', 'against', 'its figure', 'dynkit is or takes', 'target', ''];
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Rewrites the figures in docs/performance.md, and draws their chart. */
async function publish(comparisons) {
  const text = fs.readFileSync(page, 'utf8');
  if (!FIGURES.test(text))
    throw new Error('docs/performance.md has lost its figures:start or figures:end comment.');
  const isHeadline = ({ work }, index) => HEADLINE.test(work) && comparisons[index - 1]?.work !== work;
  const figures = [
    table(comparisons.filter(isHeadline)),
    '### The other comparisons',
    table(comparisons.filter((one, index) => !isHeadline(one, index))),
    '![Each ratio beside its target](performance.svg)',
    setting(),
  ];
  const updated = text.replace(FIGURES, (_, start, end) => [start, ...figures, end].join('\n\n'));
  fs.writeFileSync(
    page,
    await prettier.format(updated, { ...(await prettier.resolveConfig(page)), filepath: page }),
  );
  fs.writeFileSync(
    page.replace(/md$/, 'svg'),
    drawChart(comparisons.filter(({ limit }) => limit !== undefined)),
  );
  console.log('Wrote docs/performance.md and docs/performance.svg.');
}

module.exports = { publish };
