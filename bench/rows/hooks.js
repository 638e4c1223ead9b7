const { asFast, comparison, forReference } = require('../harness/comparison.js');
const { race } = require('../harness/contest.js');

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
};
