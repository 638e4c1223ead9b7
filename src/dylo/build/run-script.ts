import spawn from 'cross-spawn';
import type { PackageManager } from '../workspace/root.js';

/** Of a longer output, only the end is kept for the error. */
const MAX_OUTPUT_CHARACTERS = 100_000;

export interface ScriptRun {
  readonly directory: string;
  readonly manager: PackageManager;
  readonly isVerbose: boolean;
  readonly env: NodeJS.ProcessEnv;
  /** Whether it stands in for a package manager that is not installed. */
  readonly isStandIn?: boolean;
}

/** Runs a package's `build` script. Returns what went wrong, with the script's output, or nothing on success. */
export function runBuildScript(run: ScriptRun): Promise<string | undefined> {
  const { directory: cwd, manager, isVerbose, env, isStandIn } = run;
  return new Promise((resolve) => {
    // Without --force, npm refuses to work where `devEngines` names another package manager.
    const args = ['run', 'build', ...(isStandIn ? ['--force'] : [])];
    const child = spawn(manager, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'], windowsHide: true });
    let output = '';
    for (const stream of [child.stdout!, child.stderr!]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        output = (output + text).slice(-MAX_OUTPUT_CHARACTERS);
        if (isVerbose) process.stderr.write(text);
      });
    }
    child.on('error', (error: NodeJS.ErrnoException) => {
      // npm comes with Node, and runs a script in any layout that has a node_modules folder.
      if (error.code === 'ENOENT' && manager !== 'npm')
        resolve(runBuildScript({ ...run, manager: 'npm', isStandIn: true }));
      else resolve(`${manager} could not start: ${error.message}`);
    });
    child.on('close', (status, killedBy) => {
      if (child.pid === undefined) return;
      const ending = killedBy ? `was killed by ${killedBy}` : `exited with ${status}`;
      resolve(status === 0 ? undefined : `\`${manager} run build\` ${ending}:\n${output.trim()}`);
    });
  });
}
