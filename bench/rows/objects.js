const { asFast, atMost, comparison, forReference } = require('../harness/comparison.js');
const { race } = require('../harness/contest.js');

const cloneRow = (work, environment) => async (workspace) => {
  const {
    dynkit,
    lodash,
    structured,
    klona,
    'by-hand': byHand,
  } = await race(
    workspace.copy('clone').compile(),
    ['dynkit', 'structured', 'klona', 'by-hand', 'lodash'],
    environment,
  );
  return [
    comparison(work, dynkit, 'lodash `cloneDeep`', lodash, asFast(1.3)),
    comparison(work, dynkit, '`structuredClone`', structured, forReference),
    comparison(work, dynkit, 'klona', klona, forReference),
    comparison(work, dynkit, 'hand-written copy', byHand, forReference),
  ];
};

const declaredRow = (work, environment) => async (workspace) => {
  const names = ['declared', 'klona', 'by-hand'];
  const {
    declared,
    klona,
    'by-hand': byHand,
  } = await race(workspace.copy('clone').compile(), names, environment);
  return [
    comparison(work, declared, 'klona', klona, asFast(4)),
    comparison(work, declared, 'hand-written copy', byHand, forReference),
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
  'declared-small': declaredRow('declared copy, small graph'),
  'declared-large': declaredRow('declared copy, large graph', { BENCH_SIZE: 1000 }),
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
