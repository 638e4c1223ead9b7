const { describe } = require('./comparison.js');

const [WIDTH, LEFT, RIGHT, TOP, LINE] = [1040, 520, 900, 72, 22];
const COLOURS = { met: '#1f77b4', missed: '#d95f02' };

function text(x, y, content, anchor = 'start') {
  const escaped = content.replaceAll('`', '').replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${escaped}</text>`;
}

const rule = (x, from, to, colour, width) =>
  `<line x1="${x}" x2="${x}" y1="${from}" y2="${to}" stroke="${colour}" stroke-width="${width}"/>`;

/** A bar for each comparison: our cost as a multiple of the other's, on a logarithmic axis, with a tick at the target. */
function drawChart(comparisons) {
  const powers = comparisons.flatMap(({ ratio, limit }) => [Math.log10(ratio), Math.log10(limit)]);
  const [low, high] = [Math.floor(Math.min(-1, ...powers)), Math.ceil(Math.max(1, ...powers))];
  const xOf = (ratio) => Math.round(LEFT + ((Math.log10(ratio) - low) / (high - low)) * (RIGHT - LEFT));
  const bottom = TOP + comparisons.length * LINE;

  const grid = Array.from({ length: high - low + 1 }, (_, step) => Number(`1e${low + step}`)).flatMap(
    (ratio) => [
      rule(xOf(ratio), TOP, bottom, ratio === 1 ? '#888' : '#ddd', 1),
      text(xOf(ratio), TOP - 8, `${ratio}×`, 'middle'),
    ],
  );
  const bars = comparisons.flatMap((comparison, index) => {
    const { work, against, ratio, verdict } = describe(comparison);
    const y = TOP + index * LINE;
    const [from, to] = [xOf(1), xOf(comparison.ratio)].sort((a, b) => a - b);
    return [
      text(LEFT - 12, y + 15, `${work} / ${against}`, 'end'),
      `<rect x="${from}" y="${y + 5}" width="${Math.max(1, to - from)}" height="12" fill="${COLOURS[verdict]}"/>`,
      rule(xOf(comparison.limit), y + 2, y + 20, '#000', 2),
      text(RIGHT + 12, y + 15, ratio),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 16}" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(WIDTH / 2, 22, "dynkit's cost as a multiple of the other's. Further left is better.", 'middle'),
    text(WIDTH / 2, 40, 'A black tick is the target. Blue meets it, and orange misses it.', 'middle'),
    ...grid,
    ...bars,
    '</svg>\n',
  ].join('\n');
}

module.exports = { drawChart };
