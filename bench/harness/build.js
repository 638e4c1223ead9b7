const { rmSync } = require('node:fs');

/**
 * A contender that builds the project in `folder`. It fails unless the checker starts just when it should.
 * A build with the checker begins with no cache.
 */
function builder(workspace, folder, { plugin = false, checker = false, env = false } = {}) {
  return () => {
    if (checker) rmSync(workspace.path('node_modules/.cache'), { recursive: true, force: true });
    const measurement = workspace.child('build', [
      folder,
      plugin ? 'dynkit' : 'alone',
      ...(env ? ['env'] : []),
    ]);
    if (measurement.processes !== Number(checker))
      throw new Error(
        `Building ${folder} started ${measurement.processes} processes, not ${Number(checker)}.`,
      );
    return measurement;
  };
}

module.exports = { builder };
