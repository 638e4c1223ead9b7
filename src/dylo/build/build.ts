import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import spawn from 'cross-spawn';
import { howToGetOutput } from '../entries.js';
import { packageManagerOf } from '../workspace/manager.js';
import { workspaceRootOf } from '../workspace/root.js';
import { withLock } from './lock.js';
import { ModuleState, stateFolder } from './state.js';

/** The modules whose builds led to this process, so that one which loads itself fails and does not wait. */
const BUILDING = 'DYNKIT_DYLO_BUILDING';
const HEARTBEAT_MS = 1000;
/** Of a longer output, only the end is kept for the error. */
const MAX_OUTPUT_CHARACTERS = 100_000;

export const buildLockOf = (directory: string): string => path.join(stateFolder(directory), 'build');

/** Runs a package's `build` script. Returns what went wrong, with the script's output, or nothing on success. */
async function runScript(
  cwd: string,
  isVerbose: boolean,
  manager: string,
  ...flags: string[]
): Promise<string | undefined> {
  const child = spawn(manager, ['run', 'build', ...flags], {
    cwd,
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  });
  let output = '';
  for (const stream of [child.stdout!, child.stderr!]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-MAX_OUTPUT_CHARACTERS);
      if (isVerbose) process.stderr.write(text);
    });
  }
  try {
    const [status, killedBy] = (await once(child, 'close')) as [number | null, string | null];
    const ending = killedBy ? `was killed by ${killedBy}` : `exited with ${status}`;
    return status === 0 ? undefined : `\`${manager} run build\` ${ending}:\n${output.trim()}`;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // npm comes with Node. Without --force, it refuses to work where `devEngines` names another package manager.
    const hasStandIn = code === 'ENOENT' && manager !== 'npm';
    return hasStandIn
      ? runScript(cwd, isVerbose, 'npm', '--force')
      : `${manager} could not start: ${message}`;
  }
}

function markUnfinished(marker: string, note: 'running' | 'ended'): void {
  const lastWrite = (Date.now() + (note === 'running' ? 2 * HEARTBEAT_MS : 1)) / 1000;
  fs.mkdirSync(path.dirname(marker), { recursive: true });
  fs.writeFileSync(marker, note);
  fs.utimesSync(marker, lastWrite, lastWrite);
}

/** Builds the module unless another process just has. Returns what went wrong, or nothing on success. */
export async function buildOnce(directory: string, isVerbose: boolean): Promise<string | undefined> {
  const building = JSON.parse(process.env[BUILDING] ?? '[]') as string[];
  if (building.includes(directory)) return 'its build script loads the module that it is building.';
  process.env[BUILDING] = JSON.stringify([...building, directory]);
  const manager = await packageManagerOf(workspaceRootOf(directory) ?? directory);
  return withLock(buildLockOf(directory), async () => {
    const before = new ModuleState(directory);
    if (!before.needsBuild) return undefined;
    const marker = before.unfinishedMarker;
    if (fs.existsSync(marker) && fs.readFileSync(marker, 'utf8') !== 'ended') before.recordKilledBuild();
    markUnfinished(marker, 'running');
    const heartbeat = setInterval(markUnfinished, HEARTBEAT_MS, marker, 'running');
    const failure = await runScript(directory, isVerbose, manager.name);
    clearInterval(heartbeat);
    markUnfinished(marker, 'ended');
    if (failure) return failure;
    const after = new ModuleState(directory);
    if (after.outputTime === undefined)
      return `its build script did not write ${after.output}.\n${howToGetOutput(after.manifest)}`;
    after.recordBuild(before);
    fs.rmSync(marker, { force: true });
    return undefined;
  });
}
