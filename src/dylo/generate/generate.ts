import { existsSync } from 'node:fs';
import path from 'node:path';
import { withSlashes } from '../../files/paths.js';
import { withLock } from '../build/lock.js';
import { ModuleState, stateFolder } from '../build/state.js';
import { howToGetOutput } from '../entries.js';
import { checkDeclarations, readModuleInterface } from '../extract/index.js';
import { manifestFile } from '../manifest.js';
import { editManifest } from '../workspace/edit-json.js';
import type { Module } from '../workspace/modules.js';
import { memberRange, type Workspace } from '../workspace/workspace.js';
import { consumerFiles } from './files.js';
import { changedFiles, replaceFiles, requireOwnFolder } from './folder.js';
import { fingerprintOfInterface, sourceOf } from './interface.js';
import { consumerManifest } from './manifest.js';
import { consumerDependencies } from './needed-packages.js';

/** A module's consumer as it should be, and how the disk differs. */
export interface Draft {
  readonly exists: boolean;
  /** The consumer's files that differ. */
  readonly changed: readonly string[];
  /** Whether the module's package.json holds the current fingerprint. */
  readonly isRecorded: boolean;
  /** Why `load()` will fail whatever the consumer holds, if that is known. */
  readonly note: string | undefined;
  /** Writes what differs, or everything if forced, and returns the names of the consumer's files that it wrote. */
  write(isForced: boolean): Promise<readonly string[]>;
}

function noteAbout({
  directory,
  manifest,
  output,
  outputTime,
  hasBuildScript,
}: ModuleState): string | undefined {
  if (outputTime !== undefined || (hasBuildScript && (manifest.main || manifest.exports))) return undefined;
  return `load() needs ${withSlashes(path.relative(directory, output))}, which does not exist. ${howToGetOutput(manifest)}`;
}

/** Works out and checks a module's consumer. It writes nothing. */
export function draftConsumer(workspace: Workspace, module: Module): Draft {
  const { directory, consumerDirectory } = module;
  requireOwnFolder(workspace, module);
  const state = new ModuleState(directory);
  const source = sourceOf(state);
  const read = readModuleInterface(source);
  const dependencies = consumerDependencies(workspace, module, [
    ...read.declarations.uses,
    ...read.code.uses,
  ]);
  const fingerprint = fingerprintOfInterface(read);
  const files = consumerFiles(module, read, fingerprint);
  files.set('package.json', consumerManifest(module, fingerprint, dependencies, memberRange(workspace)));
  checkDeclarations(source, files.get('index.d.mts')!, path.join(consumerDirectory, 'index.d.mts'));

  const recorded = module.manifest.dylo?.fingerprint;
  const isRecorded = recorded === fingerprint;
  const write = (isForced: boolean): Promise<readonly string[]> =>
    withLock(path.join(stateFolder(directory), 'gen'), () => {
      const changed = isForced ? [...files.keys()] : changedFiles(consumerDirectory, files);
      if (!isRecorded && recorded && state.needsBuild && !state.outdatedFingerprint)
        state.recordOutdatedFingerprint(recorded);
      replaceFiles(consumerDirectory, files, changed);
      editManifest(directory, isRecorded ? [] : [[['dylo', 'fingerprint'], fingerprint]]);
      state.recordSourceFingerprint(fingerprint);
      return changed;
    });
  const exists = existsSync(manifestFile(consumerDirectory));
  return {
    exists,
    changed: changedFiles(consumerDirectory, files),
    isRecorded,
    note: noteAbout(state),
    write,
  };
}
