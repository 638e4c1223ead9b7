import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { nodeRequire, root } from '../support/project';

export const CLI = path.join(root, 'dist/src/cli/index.js');

/** Jest gives a test only a copy of `process`. */
const real = nodeRequire('node:process');

/** Runs `action` as if this process had started in `cwd`, with `env` added. Gives what it printed, too. */
export async function within(cwd, env, action) {
  const before = { cwd: real.cwd(), env: real.env };
  const printed = { stdout: '', stderr: '' };
  const spies = Object.keys(printed).map((stream) =>
    jest.spyOn(real[stream], 'write').mockImplementation((text) => {
      printed[stream] += stripVTControlCharacters(text);
      return true;
    }),
  );
  real.chdir(cwd);
  real.env = { ...real.env, ...env };
  try {
    const result = await action();
    return { result, status: real.exitCode ?? 0, ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
    real.chdir(before.cwd);
    real.env = before.env;
    real.exitCode = undefined;
  }
}

/**
 * Runs `dynkit` with these arguments, and gives its status and output. It runs in this process, since loading Babel
 * and starting the checker take longer than most commands. Spawn `CLI` where the process itself matters.
 */
export async function dynkit(args, cwd, env = {}) {
  const { runCommand } = nodeRequire('./dist/src/cli/program.js');
  // The checker outlives `cwd`, so it must not start there.
  nodeRequire('./dist/src/typescript/process.js').withChecker(() => {});
  const { status, stdout, stderr } = await within(cwd, env, () => runCommand(args));
  // `build` makes these choices for the rest of its process.
  nodeRequire('./dist/src/packages/chosen-config.js').chooseConfig('');
  nodeRequire('./dist/src/files/paths.js').chooseProjectFolder(undefined);
  return { status, stdout, stderr };
}
