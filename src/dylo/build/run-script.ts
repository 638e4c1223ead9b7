import spawn from 'cross-spawn';
import type { PackageManager } from '../workspace/root.js';

/** Of a longer output, only the end is kept for the error. */
const MAX_OUTPUT_CHARACTERS = 100_000;

export interface ScriptRun {
  readonly directory: string;
  readonly manager: PackageManager;
  readonly isVerbose: boolean;
  readonly env: NodeJS.ProcessEnv;
  readonly signal: AbortSignal;
}

/** Runs a package's `build` script. Yields what went wrong, with the script's output, or nothing on success. */
export function runBuildScript(run: ScriptRun): Promise<string | undefined> {
  const { directory: cwd, manager, isVerbose, env, signal } = run;
  return new Promise((resolve) => {
    const child = spawn(manager, ['run', 'build'], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
    signal.addEventListener('abort', () => child.kill());
    let output = '';
    for (const stream of [child.stdout!, child.stderr!]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        output = (output + text).slice(-MAX_OUTPUT_CHARACTERS);
        if (isVerbose) process.stderr.write(text);
      });
    }
    child.on('error', (error: NodeJS.ErrnoException) => {
      // npm comes with Node, and runs a script in any layout that has a node_modules folder.
      if (error.code === 'ENOENT' && manager !== 'npm') resolve(runBuildScript({ ...run, manager: 'npm' }));
      else resolve(`${manager} could not start: ${error.message}`);
    });
    child.on('close', (status, killedBy) => {
      const ending = killedBy ? `was killed by ${killedBy}` : `exited with ${status}`;
      resolve(status === 0 ? undefined : `\`${manager} run build\` ${ending}:\n${output.trim()}`);
    });
  });
}
