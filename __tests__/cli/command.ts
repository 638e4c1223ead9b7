import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { asInNewProcess } from '../support/new-process';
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
  const run = (require) => require('./dist/src/cli/program.js').runCommand(args);
  // `build` chooses one tsconfig for all later reads. The checker that the others share must not start in `cwd`.
  const isApart = args[0] === 'build';
  if (!isApart) nodeRequire('./dist/src/typescript/process.js').withChecker(() => {});
  const action = () => (isApart ? asInNewProcess(run).result : run(nodeRequire));
  const { status, stdout, stderr } = await within(cwd, env, action);
  return { status, stdout, stderr };
}
