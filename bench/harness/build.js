/** A contender that builds the project in `folder`. It fails unless the checker starts just when it should. */
function builder(workspace, folder, { plugin = false, checker = false } = {}) {
  return () => {
    const measurement = workspace.child('build', [folder, plugin ? 'dynkit' : 'alone']);
    if (measurement.processes !== Number(checker))
      throw new Error(
        `Building ${folder} started ${measurement.processes} processes, not ${Number(checker)}.`,
      );
    return measurement;
  };
}

module.exports = { builder };
