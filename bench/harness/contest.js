const { median } = require('./median.js');
const { timeTogether } = require('./turns.js');

/**
 * Measures each contender `rounds` times and returns the medians. A contender is a function that runs one process
 * and returns `{ time, memory, result }`. They take turns, so that a slow minute falls on all alike.
 */
async function measure(workspace, contenders, rounds) {
  const entries = Object.entries(contenders).map(([name, run]) => ({ name, run, samples: [] }));
  for (let round = 0; round < (workspace.isSmoke ? 1 : rounds); round++) {
    for (const { run, samples } of round % 2 ? entries.toReversed() : entries) samples.push(await run());
  }
  const summary = ({ name, samples }) => {
    const of = (metric) => median(samples.map((sample) => sample[metric]));
    if (samples.some(({ result }) => result !== samples[0].result))
      throw new Error(`${name} gave different results in different rounds.`);
    return [name, { time: of('time'), memory: of('memory'), result: samples[0].result }];
  };
  return Object.fromEntries(entries.map(summary));
}

function expectAgreement(measurements) {
  const results = Object.entries(measurements).map(([name, { result }]) => [name, result]);
  if (results.some(([, result]) => result === undefined || result !== results[0][1]))
    throw new Error(`The results differ: ${results.map((entry) => entry.join(' gave ')).join(', ')}.`);
}

/** Like `measure`, for contenders that do the same work and so must give the same result. */
async function contest(workspace, contenders, rounds) {
  const measurements = await measure(workspace, contenders, rounds);
  expectAgreement(measurements);
  return measurements;
}

/**
 * For two contenders that run for seconds, which is long enough for the machine's speed to change. Each run of `ours`
 * is set against the mean of the two runs of `theirs` before it and the two after. Gives the round with the median ratio.
 */
function bracket(workspace, ours, theirs, rounds) {
  const twice = () => (workspace.isSmoke ? [theirs()] : [theirs(), theirs()]);
  const pairs = [];
  for (let before = twice(); pairs.length < (workspace.isSmoke ? 1 : rounds);) {
    const [own, after] = [ours(), twice()];
    const around = [...before, ...after];
    expectAgreement(Object.fromEntries(around.map((run, index) => [`the peer's run ${index + 1}`, run])));
    const mean = (metric) => around.reduce((sum, run) => sum + run[metric], 0) / around.length;
    pairs.push({ ours: own, theirs: { time: mean('time'), memory: mean('memory') } });
    before = after;
  }
  expectAgreement(Object.fromEntries(pairs.map((pair, round) => [`round ${round + 1}`, pair.ours])));
  const ratio = (pair) => pair.ours.time / pair.theirs.time;
  return pairs.toSorted((a, b) => ratio(a) - ratio(b))[pairs.length >> 1];
}

/** A contest of compiled case modules, by name. See children/loop.js for what they export. */
async function race(workspace, names, environment) {
  const times = await timeTogether(
    workspace,
    names.map((name) => [`${name}.js`, environment]),
  );
  const measurements = Object.fromEntries(names.map((name, index) => [name, times[index]]));
  expectAgreement(measurements);
  return measurements;
}

module.exports = { bracket, contest, expectAgreement, measure, race };
