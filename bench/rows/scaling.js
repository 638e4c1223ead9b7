const { manyFiles, manyMethods } = require('../generate/project.js');
const { builder } = require('../harness/build.js');
const { atMost, comparison } = require('../harness/comparison.js');
const { measure } = require('../harness/contest.js');

const NO_COLLECTION = ['--expose-gc', '--min-semi-space-size=128', '--max-semi-space-size=128'];

/** Compares a size with ten times that size. `contenderAt(workspace, size)` prepares one of the two. */
const scaling = (work, noun, fullSize, contenderAt) => async (workspace) => {
  const size = workspace.isSmoke ? fullSize / 10 : fullSize;
  const contenders = { small: contenderAt(workspace, size), large: contenderAt(workspace, size * 10) };
  const { small, large } = await measure(workspace, contenders, 3);
  const [few, many] = [size, size * 10].map((count) => `${count.toLocaleString('en')} ${noun}`);
  return ['time', 'memory'].map((metric) =>
    comparison(`${work} ${many}, ${metric}`, large, few, small, atMost(12), metric),
  );
};

const building = (generate) => (workspace, size) => {
  workspace.project(`size${size}`, generate(size));
  return builder(workspace, `size${size}`, { plugin: true, checker: true });
};

const running = (folder, file) => (workspace, size) => {
  workspace.copy(folder).compile();
  const environment = { BENCH_SIZE: size };
  return () => ({
    ...workspace.child('loop', [file], environment),
    ...workspace.child('allocation', [file], environment, NO_COLLECTION),
  });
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
  'scale-payload': scaling('`dynamic_call` with', 'order lines', 1000, running('call', 'dynkit.js')),
  'scale-clone': scaling('`clone` of', 'pages', 100, running('clone', 'dynkit.js')),
};
