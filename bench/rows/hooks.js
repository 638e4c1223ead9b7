const { asFast, comparison } = require('../harness/comparison.js');
const { race } = require('../harness/contest.js');

const waterfall = (work, environment) => async (workspace) => {
  const { dynkit, tapable } = await race(
    workspace.copy('hooks').compile(),
    ['dynkit', 'tapable'],
    environment,
  );
  return [comparison(work, dynkit, 'tapable', tapable, asFast(0.8))];
};

module.exports = {
  hooks: waterfall('a waterfall over ten plugins'),
  'hooks-two': waterfall('two waterfalls in turn, over ten plugins', { BENCH_HOOKS: 2 }),
};
