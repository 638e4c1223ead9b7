const { asFast, comparison, forReference, speedForReference } = require('../harness/comparison.js');
const { race } = require('../harness/contest.js');

const SIZES = [4, 10, 24, 100];

/** Each plugin is a class with code of its own, as real ones are. Under `first`, most calls reach the last. */
function pluginsSource(size) {
  const classes = Array.from({ length: size }, (_, id) => {
    const objects = `(value & 3) === ${id & 3}`;
    const bodies = {
      'notify(tally, value)': 'tally.sum = (tally.sum + value + this.step) & 0xffff;',
      'check(value)': `if (${objects}) return value + this.step;`,
      'checkInto(value, results)': `if (${objects}) results.push(value + this.step);`,
      'resolve(value)': `if (value ${id === size - 1 ? '>= 0' : '=== this.step'}) return value;`,
      'adjust(value, step)': `return (value ${'+^-'[id % 3]} (step + this.step)) & 0xffff;`,
    };
    const methods = Object.entries(bodies).map(
      ([head, body]) => `${head} { ${body} } async ${head.replace('(', 'Later(')} { ${body} }`,
    );
    const handle =
      'async handle(tally, next) { await next(); tally.sum = (tally.sum + this.step) & 0xffff; }';
    return `class Plugin${id} { step = ${id + 1}; ${methods.join('\n')} ${handle} }`;
  });
  return `export const classes = [${classes.join(',\n')}];`;
}

const synchronous = (size) => asFast(size <= 12 ? 0.8 : 0.3);

/** For each way: its name, its peer, and the target for a number of plugins. */
const WAYS = {
  void: ['`all` of a `void` hook', 'tapable', synchronous],
  all: ['`all`', 'tapable', synchronous],
  first: ['`first`', 'tapable', synchronous],
  waterfall: ['`waterfall`', 'tapable', synchronous],
  'async-void': ['async `all` of a `void` hook', 'tapable', () => asFast(0.9)],
  'async-all': ['async `all`', 'tapable', () => asFast(0.9)],
  'async-first': ['async `first`', 'tapable', () => asFast(0.9)],
  'async-waterfall': ['async `waterfall`', 'tapable', () => asFast(0.9)],
  'async-parallel': ['`parallel`', 'tapable', () => asFast(0.9)],
  'async-around': ['async `around`', 'koa-compose', (size) => (size < 10 ? speedForReference : asFast(1))],
};

const wayRow = (way) => async (workspace) => {
  const [work, peer, targetFor] = WAYS[way];
  const comparisons = [];
  workspace.copy('ways').compile();
  for (const size of workspace.isSmoke ? [100] : SIZES) {
    workspace.write({ 'plugins.js': pluginsSource(size) });
    // With many plugins, a plain loop over them is a second floor.
    const hasFloor = size > 24 && targetFor === synchronous;
    const measured = await race(workspace, ['dynkit', ...(hasFloor ? ['loop'] : []), 'peer'], {
      BENCH_WAY: way,
    });
    const title = `${work} over ${size} plugins`;
    comparisons.push(comparison(title, measured.dynkit, peer, measured.peer, targetFor(size)));
    if (hasFloor)
      comparisons.push(comparison(title, measured.dynkit, 'plain loop', measured.loop, asFast(1)));
  }
  return comparisons;
};

const waterfall = (work, environment) => async (workspace) => {
  const {
    dynkit,
    tapable,
    'by-hand': byHand,
  } = await race(workspace.copy('hooks').compile(), ['dynkit', 'by-hand', 'tapable'], environment);
  return [
    comparison(work, dynkit, 'tapable', tapable, asFast(0.8)),
    comparison(work, dynkit, 'hand-written calls', byHand, forReference),
  ];
};

module.exports = {
  hooks: waterfall('a waterfall over ten plugins'),
  'hooks-two': waterfall('two waterfalls in turn, over ten plugins', { BENCH_HOOKS: 2 }),
  ...Object.fromEntries(Object.keys(WAYS).map((way) => [`hooks-${way}`, wayRow(way)])),
};
