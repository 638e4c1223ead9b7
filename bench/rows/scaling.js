const { manyFiles, manyMethods } = require('../generate/project.js');
const { builder } = require('../harness/build.js');
const { atMost, comparison } = require('../harness/comparison.js');
const { measure } = require('../harness/contest.js');
const { timeTogether } = require('../harness/turns.js');

const NO_COLLECTION = ['--expose-gc', '--min-semi-space-size=128', '--max-semi-space-size=128'];

/** Compares a size with ten times that size. `measureAt(workspace, sizes)` gives a measurement for each. */
const scaling = (work, noun, fullSize, measureAt) => async (workspace) => {
  const size = workspace.isSmoke ? fullSize / 10 : fullSize;
  const sizes = [size, size * 10];
  const [small, large] = await measureAt(workspace, sizes);
  const [few, many] = sizes.map((count) => `${count.toLocaleString('en')} ${noun}`);
  return ['time', 'memory'].map((metric) =>
    comparison(`${work} ${many}, ${metric}`, large, few, small, atMost(12), metric),
  );
};

const building = (generate) => async (workspace, sizes) => {
  const contender = (size) => {
    workspace.project(`size${size}`, generate(size));
    return [size, builder(workspace, `size${size}`, { plugin: true, checker: true })];
  };
  return Object.values(await measure(workspace, Object.fromEntries(sizes.map(contender)), 3));
};

const running = (folder, file) => async (workspace, sizes) => {
  workspace.copy(folder).compile();
  const cases = sizes.map((size) => [file, { BENCH_SIZE: size }]);
  const times = await timeTogether(workspace, cases);
  return cases.map(([, environment], index) => ({
    ...times[index],
    ...workspace.child('allocation', [file], environment, NO_COLLECTION),
  }));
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
    running('plugins', 'from-scratch.js'),
  ),
  'scale-start': scaling('ordering and starting', 'plugins', 1000, runningOnce('hooks', 'start.js')),
  'scale-restart': scaling('starting over and over with', 'plugins', 1000, running('hooks', 'start.js')),
  'scale-payload': scaling('`dynamic_call` with', 'order lines', 1000, running('call', 'dynkit.js')),
  'scale-clone': scaling('`clone` of', 'pages', 100, running('clone', 'dynkit.js')),
};
