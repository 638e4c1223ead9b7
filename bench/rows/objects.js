const { asFast, atMost, comparison } = require('../harness/comparison.js');
const { race } = require('../harness/contest.js');

const cloneRow = (work, environment) => async (workspace) => {
  const names = ['dynkit', 'lodash', 'structured', 'klona'];
  const { dynkit, lodash, structured, klona } = await race(
    workspace.copy('clone').compile(),
    names,
    environment,
  );
  return [
    comparison(work, dynkit, 'lodash `cloneDeep`', lodash, asFast(6)),
    comparison(work, dynkit, '`structuredClone`', structured, asFast(6)),
    comparison(work, dynkit, 'klona', klona, asFast(1.2)),
  ];
};

async function plugins(workspace) {
  workspace.copy('plugins').compile();
  const { dynkit, loop } = await race(workspace, ['dynkit', 'loop'], { BENCH_SIZE: 10_000 });
  return [comparison('collecting 10,000 plugins', dynkit, 'plain loop', loop, atMost(3))];
}

async function threadLocal(workspace) {
  const { dynkit, variable } = await race(workspace.copy('thread-local').compile(), ['dynkit', 'variable']);
  return [
    comparison('`thread_local` read', dynkit, 'module variable behind a function', variable, atMost(2)),
  ];
}

module.exports = {
  'clone-small': cloneRow('`clone`, small graph'),
  'clone-large': cloneRow('`clone`, large graph', { BENCH_SIZE: 1000 }),
  'clone-classes-small': cloneRow('`clone`, small graph of instances', { BENCH_GRAPH: 'drawing' }),
  'clone-classes-large': cloneRow('`clone`, large graph of instances', {
    BENCH_GRAPH: 'drawing',
    BENCH_SIZE: 1000,
  }),
  plugins,
  'thread-local': threadLocal,
};
