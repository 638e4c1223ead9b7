import path from 'node:path';
import type { Program } from 'typescript/sync';
import { contentHash } from '../files/content.js';
import { packageOf } from '../packages/package.js';
import { isInstalled, withoutBom, withSlashes } from '../files/paths.js';
import { ambientFilesOf } from '../typescript/ambient.js';
import type { Config } from '../typescript/config.js';
import { importClosure } from '../typescript/imports.js';
import type { Project } from '../typescript/project.js';
import { readProject, type SourceText, type Visit } from '../typescript/workspace.js';
import { Proof, Reading } from './reading.js';

/** Everything on disk that can change what a type means in one file. */
export interface TypeDependencies {
  /** Each with the hash of the text that the checker was given for it. */
  readonly files: ReadonlyMap<string, string>;
  readonly ambient: AmbientFiles;
  /** Whether the project's own program holds the file, with this text. */
  readonly isOnDisk: boolean;
  /** Whether the expansion saw more than one state of the project. */
  readonly isTorn: boolean;
  /** Valid until the next read. */
  readonly proof: () => Proof;
}

/** The files that take effect without an import. The list can grow though none of them changes. */
export interface AmbientFiles {
  readonly config: string;
  readonly files: readonly string[];
}

interface Survey {
  readonly ambient: AmbientFiles;
  /** What every file of the project depends on. */
  readonly shared: Set<string>;
  readonly manifests: Map<string, string | undefined>;
}

const surveys = new WeakMap<Program, Survey>();
const readings = new WeakMap<Project, { program: Program; config: Config; reading: Reading }>();

/** A type's `id` holds the name of its package. */
function addManifest(files: Set<string>, file: string, { manifests }: Survey): void {
  const directory = path.dirname(file);
  if (!manifests.has(directory)) manifests.set(directory, packageOf(file).manifestFile);
  const manifest = manifests.get(directory);
  if (manifest) files.add(withSlashes(manifest));
}

function surveyOf({ api, program, reader, config, referencedConfigFiles }: Project): Survey {
  const known = surveys.get(program);
  if (known) return known;
  const ambient = ambientFilesOf(program, (file) => !reader.plainModules.has(file));
  const survey: Survey = {
    ambient: { config: config.source.file, files: ambient },
    shared: new Set([...config.files, ...referencedConfigFiles]),
    manifests: new Map(),
  };
  for (const reached of importClosure(api, program, ambient, (file) => !isInstalled(file))) {
    addManifest(survey.shared, reached, survey);
    // Packages such as @types/node have hundreds of global files. Their version stands for them all.
    if (!isInstalled(reached)) survey.shared.add(reached);
  }
  surveys.set(program, survey);
  return survey;
}

/** The declaring files alone would miss barrels, aliases and a conditional type's inputs, so this takes all imports. */
function filesBehind(project: Project, program: Program, file: string): string[] {
  const survey = surveyOf(project);
  const files = new Set(survey.shared);
  for (const imported of importClosure(project.api, program, [file], () => true)) {
    files.add(imported);
    addManifest(files, imported, survey);
  }
  files.delete(file);
  return [...files];
}

export function ambientFiles(source: SourceText, moment: object): readonly string[] {
  return readProject(source, (project) => surveyOf(project).ambient.files, moment);
}

/** The `files` that `typeDependencies` would name for the file as the disk has it. */
export function filesOnDiskBehind(source: SourceText, moment: object): string[] {
  return readProject(source, (project) => filesBehind(project, project.program, source.file), moment);
}

function readingOf(project: Project): Reading {
  const { program, config, reader } = project;
  let known = readings.get(project);
  if (known?.program !== program || known.config !== config) {
    const reading = Reading.of(config.source.file, [reader.journal, config.journal]);
    readings.set(project, (known = { program, config, reading }));
  }
  return known.reading;
}

function dependenciesIn(project: Project, { file, text }: SourceText, visit: Visit): TypeDependencies {
  const { program, journal } = project.viewWith(file, withoutBom(text));
  const { config, reader } = project;
  const hashOf = (read: string): string =>
    config.journal.hashOf(read) ?? journal.hashOf(read) ?? reader.journal.hashOf(read) ?? contentHash(read);
  return {
    files: new Map(filesBehind(project, program, file).map((read) => [read, hashOf(read)])),
    ambient: surveyOf(project).ambient,
    isOnDisk: program === project.program,
    isTorn: visit.isTorn,
    proof() {
      const own = journal === reader.journal ? [] : [journal.save(reader.journal)];
      return new Proof(readingOf(project), [visit.journal.save(), ...own]);
    },
  };
}

export function typeDependencies(source: SourceText, moment: object): TypeDependencies {
  return readProject(source, (project, visit) => dependenciesIn(project, source, visit), moment);
}
