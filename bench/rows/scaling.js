const { manyFiles, manyMethods } = require('../generate/project.js');
const { builder } = require('../harness/build.js');
const { atMost, comparison, forReference } = require('../harness/comparison.js');
const { measure } = require('../harness/contest.js');
const { timeTogether } = require('../harness/turns.js');

const NO_COLLECTION = ['--expose-gc', '--min-semi-space-size=128', '--max-semi-space-size=128'];

/**
 * Compares a size with ten times that size. `measureAt(workspace, sizes)` gives a measurement for each, and then
 * perhaps those of hand-written code, which show how much of the growth is the machine's.
 */
const scaling = (work, noun, fullSize, measureAt) => async (workspace) => {
  const size = workspace.isSmoke ? fullSize / 10 : fullSize;
  const sizes = [size, size * 10];
  const [small, large, smallByHand, largeByHand] = await measureAt(workspace, sizes);
  const [few, many] = sizes.map((count) => `${count.toLocaleString('en')} ${noun}`);
  const ours = (metric) => comparison(`${work} ${many}, ${metric}`, large, few, small, atMost(12), metric);
  const byHand =
    largeByHand && comparison(`the same by hand, ${many}`, largeByHand, few, smallByHand, forReference);
  return [ours('time'), byHand, ours('memory')].filter(Boolean);
};

const building = (generate) => async (workspace, sizes) => {
  const contender = (size) => {
    workspace.project(`size${size}`, generate(size));
    return [size, builder(workspace, `size${size}`, { plugin: true, checker: true })];
  };
  return Object.values(await measure(workspace, Object.fromEntries(sizes.map(contender)), 3));
};

const running = (folder, file, byHand) => async (workspace, sizes) => {
  workspace.copy(folder).compile();
  const timesOf = (name) =>
    timeTogether(
      workspace,
      sizes.map((size) => [name, { BENCH_SIZE: size }]),
    );
  const ours = (await timesOf(file)).map((time, index) => ({
    ...time,
    ...workspace.child('allocation', [file], { BENCH_SIZE: sizes[index] }, NO_COLLECTION),
  }));
  return [...ours, ...(await timesOf(byHand))];
};

/** One pass in a fresh process, for work that a program does once. */
const runningOnce = (folder, file) => async (workspace, sizes) => {
  workspace.copy(folder).compile();
  const contender = (size) => [
    size,
    () => workspace.child('peak', [workspace.path(file)], { BENCH_SIZE: size }),
  ];
  return Object.values(await measure(workspace, Object.fromEntries(sizes.map(contender)), 15));
};

module.exports = {
  'scale-files': scaling(
    'building',
    'files',
    50,
    building((size) => manyFiles(size, true)),
  ),
  'scale-methods': scaling('building', 'methods', 100, building(manyMethods)),
  'scale-plugins': scaling(
    'registering and collecting',
    'plugins',
    1000,
    running('plugins', 'from-scratch.js', 'loop.js'),
  ),
  'scale-start': scaling('ordering and starting', 'plugins', 1000, runningOnce('hooks', 'start.js')),
  'scale-restart': scaling(
    'starting over and over with',
    'plugins',
    1000,
    running('hooks', 'start.js', 'start-by-hand.js'),
  ),
  'scale-payload': scaling(
    '`dynamic_call` with',
    'order lines',
    1000,
    running('call', 'dynkit.js', 'by-hand.js'),
  ),
  'scale-clone': scaling('`clone` of', 'pages', 100, running('clone', 'dynkit.js', 'by-hand.js')),
};
