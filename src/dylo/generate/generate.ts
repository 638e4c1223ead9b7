import { existsSync } from 'node:fs';
import path from 'node:path';
import { withSlashes } from '../../files/paths.js';
import { withLock } from '../build/lock.js';
import { ModuleState, stateFolder } from '../build/state.js';
import { howToGetOutput } from '../entries.js';
import { checkDeclarations } from '../extract/index.js';
import { manifestFile } from '../manifest.js';
import { editManifest } from '../workspace/edit-json.js';
import type { Module } from '../workspace/modules.js';
import { memberRange, type Workspace } from '../workspace/workspace.js';
import { consumerFiles } from './files.js';
import { changedFiles, replaceFiles, requireOwnFolder } from './folder.js';
import { fingerprintOfInterface, interfaceOf } from './interface.js';
import { consumerManifest } from './manifest.js';
import { consumerDependencies } from './needed-packages.js';

/** A module's consumer as it should be, and how the disk differs. */
export interface Draft {
  readonly exists: boolean;
  /** How it differs from what it should be, if it does. */
  readonly fault: string | undefined;
  /** Why `load()` will fail whatever the consumer holds, if that is known. */
  readonly note: string | undefined;
  /** Writes what differs, or everything if forced, and returns the names of the consumer's files that it wrote. */
  readonly write: (isForced: boolean) => Promise<readonly string[]>;
}

function noteAbout({ directory, manifest, output }: ModuleState): string | undefined {
  if (existsSync(output) || (manifest.scripts?.build && (manifest.main || manifest.exports)))
    return undefined;
  return `load() needs ${withSlashes(path.relative(directory, output))}, which does not exist. ${howToGetOutput(manifest)}`;
}

/** Works out and checks a module's consumer. It writes nothing. */
export function draftConsumer(workspace: Workspace, module: Module): Draft {
  const { directory, consumerDirectory } = module;
  requireOwnFolder(workspace, module);
  const state = new ModuleState(directory);
  const read = interfaceOf(state);
  const uses = [...read.declarations.uses, ...read.code.uses];
  const dependencies = consumerDependencies(workspace, module, uses);
  const fingerprint = fingerprintOfInterface(read);
  const files = consumerFiles(module, read, fingerprint);
  files.set('package.json', consumerManifest(module, fingerprint, dependencies, memberRange(workspace)));
  const types = 'index.d.mts';
  checkDeclarations(directory, read.settings, files.get(types)!, path.join(consumerDirectory, types));

  const recorded = module.manifest.dylo?.fingerprint;
  const isRecorded = recorded === fingerprint;
  const write = (isForced: boolean): Promise<readonly string[]> =>
    withLock(path.join(stateFolder(directory), 'gen'), () => {
      const changed = isForced ? [...files.keys()] : changedFiles(consumerDirectory, files);
      if (recorded && !isRecorded) state.recordOutdatedFingerprint(recorded);
      replaceFiles(consumerDirectory, files, changed);
      editManifest(directory, isRecorded ? [] : [[['dylo', 'fingerprint'], fingerprint]]);
      state.recordSourceFingerprint(fingerprint);
      return changed;
    });
  const exists = existsSync(manifestFile(consumerDirectory));
  const stale =
    changedFiles(consumerDirectory, files).join(', ') ||
    (!isRecorded && "the fingerprint in the module's package.json");
  const fault = !exists ? 'not generated' : stale ? `out of date (${stale})` : undefined;
  return { exists, fault, note: noteAbout(state), write };
}
