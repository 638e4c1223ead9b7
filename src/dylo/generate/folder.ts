import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { Problem } from '../../model/problem.js';
import { writeAtomically } from '../../files/write-atomically.js';
import { isFile } from '../entries.js';
import { manifestFile, manifestIn } from '../manifest.js';
import type { Module } from '../workspace/modules.js';
import type { Workspace } from '../workspace/workspace.js';
import { entryFields, FORMAT, writeJson } from './manifest.js';

/** A consumer's files by name, package.json included. */
export type Files = ReadonlyMap<string, string>;

const STAGE_PREFIX = '.dylo-stage-';
const UNFINISHED_WRITE = /^(package\.json|bundler\.mjs|index\.(m?js|d\.m?ts))\.\d+$/;

/** What an interrupted `gen` leaves behind. */
function isLeftover(name: string): boolean {
  return name.startsWith(STAGE_PREFIX) || UNFINISHED_WRITE.test(name);
}

function entriesOf(directory: string): string[] {
  return fs.existsSync(directory) ? fs.readdirSync(directory) : [];
}

/** Whether the folder holds nothing of the user's. Switching branches can leave `node_modules` behind. */
function isVacant(directory: string): boolean {
  return (
    !isFile(directory) && entriesOf(directory).every((name) => name === 'node_modules' || isLeftover(name))
  );
}

/** Refuses to go on unless the consumer's folder and name are free, or hold this module's consumer. */
export function requireOwnFolder({ members }: Workspace, module: Module): void {
  const { name, consumerName, consumerDirectory: directory } = module;
  const shown = path.relative('.', directory);
  if (isBuiltin(consumerName)) {
    throw new Problem(
      `Its consumer would be named ${consumerName}, like a module of Node's.`,
      `Rename ${name}, or give it a scope.`,
    );
  }
  if (directory === module.directory) {
    throw new Problem(
      `It is in ${shown || '.'}, the folder where its consumer belongs.`,
      `Rename the folder to mod-${path.basename(directory)}.`,
    );
  }
  const namesake = members.find((one) => one.name === consumerName && one.directory !== directory);
  if (namesake) {
    throw new Problem(
      `The package in ${path.relative('.', namesake.directory)} already has the consumer's name, ${consumerName}.`,
      `Rename that package, or ${name}.`,
    );
  }
  if (isVacant(directory)) return;
  const { format, module: owner } = manifestIn(directory)?.dylo ?? {};
  if (typeof format !== 'number' || owner !== name) {
    throw new Problem(
      `${shown} exists, and dynkit did not generate it from ${name}, so it was left alone.`,
      `Move it away, or rename ${name}.`,
    );
  }
  if (format > FORMAT) {
    throw new Problem(
      `${shown} has format ${format}, and this dynkit writes format ${FORMAT}.`,
      'Upgrade dynkit.',
    );
  }
}

/** The names of the files that differ on disk. Line ends do not count, since Git may convert them. */
export function changedFiles(directory: string, files: Files): string[] {
  const onDisk = (file: string): string | false =>
    isFile(file) && fs.readFileSync(file, 'utf8').replace(/\r\n/g, '\n');
  return [...files]
    .filter(([name, text]) => onDisk(path.join(directory, name)) !== text)
    .map(([name]) => name);
}

/**
 * No one rename can replace a folder, or several files. So package.json first switches to a complete copy of the new
 * files, and switches back once they are all in place: at every moment it leads to the old consumer or the new one.
 */
export function replaceFiles(directory: string, files: Files, changed: readonly string[]): void {
  const manifest = files.get('package.json')!;
  fs.mkdirSync(directory, { recursive: true });
  const needsStage = changed.length > 1;
  if (needsStage) {
    const stage = fs.mkdtempSync(path.join(directory, STAGE_PREFIX));
    fs.chmodSync(stage, fs.statSync(directory).mode);
    for (const [name, text] of files)
      if (name !== 'package.json') fs.writeFileSync(path.join(stage, name), text);
    const detour = { ...(JSON.parse(manifest) as object), ...entryFields(`./${path.basename(stage)}`) };
    writeAtomically(manifestFile(directory), writeJson(detour));
  }
  for (const name of changed)
    if (name !== 'package.json') writeAtomically(path.join(directory, name), files.get(name)!);
  if (needsStage || changed.includes('package.json')) writeAtomically(manifestFile(directory), manifest);
  for (const name of entriesOf(directory).filter(isLeftover))
    fs.rmSync(path.join(directory, name), { recursive: true, force: true });
}
