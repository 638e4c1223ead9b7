// A comparison sets our cost beside a peer's. `limit` is the largest ratio of the two that meets the target.

const UNITS = {
  time: ['ns', 'µs', 'ms', 's'],
  memory: ['B', 'kB', 'MB', 'GB'],
  size: ['B', 'kB', 'MB', 'GB'],
};

const atMost = (limit) => ({ limit, isSpeedup: false });
const asFast = (times) => ({ limit: 1 / times, isSpeedup: true });
/** A comparison with no target, such as one with hand-written code. */
const forReference = { limit: undefined, isSpeedup: false };
/** The same, given as a speed so that it reads like the rest of its family. */
const speedForReference = { limit: undefined, isSpeedup: true };

/** `ours` and `theirs` are measurements: `{ time, memory }`, in nanoseconds and bytes. */
function comparison(work, ours, against, theirs, target, metric = 'time') {
  const ratio = ours[metric] / theirs[metric];
  if (!(ratio > 0 && ratio < Infinity)) throw new Error(`${work}: no ${metric} was measured.`);
  const isMet = target.limit === undefined ? undefined : ratio <= target.limit;
  return { work, against, metric, ours: ours[metric], theirs: theirs[metric], ratio, isMet, ...target };
}

/** A measurement that has no peer. */
function figure(work, ours, metric) {
  return { work, against: '', metric, ours: ours[metric], ...forReference };
}

const rounded = (value) => Number(value.toPrecision(3));

function amount(value, metric) {
  const step = Math.min(3, Math.max(0, Math.floor(Math.log10(rounded(value)) / 3)));
  return `${rounded(value / 1000 ** step)} ${UNITS[metric][step]}`;
}

/** A comparison as text, field by field. */
function describe({ work, against, metric, ours, theirs, ratio, limit, isSpeedup, isMet }) {
  if (theirs === undefined)
    return { work, against, ours: amount(ours, metric), theirs: '', ratio: '', target: '', verdict: '' };
  return {
    work,
    against,
    ours: amount(ours, metric),
    theirs: amount(theirs, metric),
    ratio: isSpeedup ? `${rounded(1 / ratio)}× as fast` : `${rounded(ratio)}× the ${metric}`,
    target: limit === undefined ? '' : isSpeedup ? `at least ${rounded(1 / limit)}×` : `at most ${limit}×`,
    verdict: limit === undefined ? '' : isMet ? 'met' : 'missed',
  };
}

module.exports = { asFast, atMost, comparison, describe, figure, forReference, speedForReference };
