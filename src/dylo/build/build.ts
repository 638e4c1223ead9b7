import fs from 'node:fs';
import path from 'node:path';
import { readText } from '../../files/content.js';
import { howToGetOutput } from '../entries.js';
import { packageManagerOf, workspaceRootOf } from '../workspace/root.js';
import { withLock } from './lock.js';
import { runBuildScript } from './run-script.js';
import { ModuleState, stateFolder } from './state.js';

/** The modules whose builds led to this process, so that one which loads itself fails and does not wait. */
const BUILDING = 'DYNKIT_DYLO_BUILDING';
const HEARTBEAT_MS = 1000;

export const buildLockOf = (directory: string): string => path.join(stateFolder(directory), 'build');

function markUnfinished(
  { unfinishedMarker }: ModuleState,
  lastWrite: number,
  note: 'running' | 'ended',
): void {
  fs.mkdirSync(path.dirname(unfinishedMarker), { recursive: true });
  fs.writeFileSync(unfinishedMarker, note);
  fs.utimesSync(unfinishedMarker, lastWrite / 1000, lastWrite / 1000);
}

/** Builds the module unless another process just has. Returns what went wrong, or nothing on success. */
export async function buildOnce(directory: string, isVerbose: boolean): Promise<string | undefined> {
  const building = JSON.parse(process.env[BUILDING] ?? '[]') as string[];
  if (building.includes(directory)) return 'its build script loads the module that it is building.';
  return withLock(buildLockOf(directory), async () => {
    const before = new ModuleState(directory);
    if (!before.needsBuild) return undefined;
    const lastNote = readText(before.unfinishedMarker);
    if (lastNote !== undefined && lastNote !== 'ended') before.recordKilledBuild();
    const renewMarker = (): void => markUnfinished(before, Date.now() + 2 * HEARTBEAT_MS, 'running');
    renewMarker();
    const heartbeat = setInterval(renewMarker, HEARTBEAT_MS);
    const failure = await runBuildScript({
      directory,
      manager: packageManagerOf(workspaceRootOf(directory) ?? directory),
      isVerbose,
      env: { ...process.env, [BUILDING]: JSON.stringify([...building, directory]) },
    });
    clearInterval(heartbeat);
    markUnfinished(before, Date.now() + 1, 'ended');
    if (failure) return failure;
    const after = new ModuleState(directory);
    if (after.outputTime === undefined)
      return `its build script did not write ${after.output}.\n${howToGetOutput(after.manifest)}`;
    after.recordBuild(before);
    fs.rmSync(after.unfinishedMarker, { force: true });
    return undefined;
  });
}
