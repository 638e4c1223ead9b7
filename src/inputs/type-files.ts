// Asks the checker what the types of a file's macros come from.
import path from 'node:path';
import type { Program } from 'typescript/sync';
import { contentHash } from '../files/content.js';
import { hashOfPaths } from '../files/hash.js';
import type { SavedJournal } from '../files/journal.js';
import { withoutBom, withSlashes } from '../files/paths.js';
import { isOfPackage } from '../packages/own-build.js';
import { packageOf } from '../packages/package.js';
import { ambientFilesOf } from '../typescript/ambient.js';
import type { Config } from '../typescript/config.js';
import { importClosure } from '../typescript/imports.js';
import { mergeOrderMatters } from '../typescript/merge-order.js';
import { sourceFileIn } from '../typescript/per-program.js';
import type { Project } from '../typescript/project.js';
import { filesReachedFrom } from '../typescript/reach.js';
import { readProject, type SourceText, type Visit } from '../typescript/workspace.js';
import { Reading } from './reading.js';

/** Everything on disk that can change what the types of one file's macros mean. It is plain JSON. */
export interface TypeInputs {
  readonly config: string;
  /** The hash of each of the project's own files that the types reach, and of tsconfigs and manifests. */
  readonly files: Readonly<Record<string, string>>;
  /** A hash of which files take effect without an import, and of the texts of packages that those reach. */
  readonly ambient: string;
  /** A hash of which files the types reach, and of the texts of packages among them. */
  readonly imports: string;
  /** Whether the project's program holds the file, with the text that was expanded. */
  readonly isOnDisk: boolean;
  /** While the project keeps this layout and the disk agrees with `lookUps`, `ambient` and `imports` stay true. */
  readonly layout: string;
  /** What was read for this file alone. */
  readonly lookUps: readonly SavedJournal[];
}

/** A package's file with all that it imports. They are many and seldom change, so one hash stands for them. */
interface Bundle {
  readonly hash: string;
  /** The files among them that are not a package's. */
  readonly own: readonly string[];
}

interface Ambient {
  readonly files: readonly string[];
  readonly isOrdered: boolean;
}

/** What is known of one program. */
class Survey {
  readonly #manifests = new Map<string, string | undefined>();
  readonly #bundles = new Map<string, Bundle>();
  readonly files: ReadonlySet<string>;
  #ambient: Ambient | undefined;

  constructor(
    private readonly project: Project,
    private readonly program: Program,
  ) {
    this.files = new Set(program.getSourceFileNames());
  }

  /** They stand in the order in which they merge if that matters, and are sorted if not. */
  get ambient(): Ambient {
    if (this.#ambient) return this.#ambient;
    const sorted = ambientFilesOf(this.program, (file) => !this.project.reader.plainModules.has(file));
    const isOrdered = mergeOrderMatters(sorted.map((file) => sourceFileIn(this.program, file)!));
    const members = new Set(sorted);
    const files = isOrdered ? [...this.files].filter((file) => members.has(file)) : sorted;
    return (this.#ambient = { files, isOrdered });
  }

  /** A type's `id` holds the name of its package. */
  withManifests(files: readonly string[]): Set<string> {
    const all = new Set(files);
    for (const file of files) {
      const directory = path.dirname(file);
      if (!this.#manifests.has(directory)) this.#manifests.set(directory, packageOf(file).manifestFile);
      const manifest = this.#manifests.get(directory);
      if (manifest) all.add(withSlashes(manifest));
    }
    return all;
  }

  bundleOf(files: readonly string[]): Bundle {
    const key = files.join('\0');
    if (!this.#bundles.has(key)) {
      const { api, reader, config } = this.project;
      const closure = importClosure(api, this.program, files);
      const packaged = [...this.withManifests([...closure].filter(isOfPackage))].sort();
      const hashes = packaged.map((file) => reader.journal.hashOf(file) ?? contentHash(file));
      const hash = hashOfPaths(path.dirname(config.source.file), packaged, hashes);
      this.#bundles.set(key, { hash, own: [...closure].filter((file) => !isOfPackage(file)) });
    }
    return this.#bundles.get(key)!;
  }
}

const surveys = new WeakMap<Program, Survey>();
const readings = new WeakMap<Program, { config: Config; reading: Reading }>();

function surveyOf(project: Project, program: Program): Survey {
  if (!surveys.has(program)) surveys.set(program, new Survey(project, program));
  return surveys.get(program)!;
}

function readingOf({ program, config, reader }: Project, survey: Survey): Reading {
  const known = readings.get(program);
  // A build that writes into the project has the tsconfig's folders listed again and again.
  const isGood = known && (known.config === config || known.reading.holds({}));
  const sourceOf = (file: string): [string, { text: string; isRoot: boolean }][] => {
    const text = reader.texts.get(file);
    return text === undefined ? [] : [[file, { text, isRoot: config.rootFiles.has(file) }]];
  };
  const reading = isGood
    ? known.reading
    : Reading.of({
        config: config.source.file,
        listsJavaScript: config.listsJavaScript,
        ordersGlobals: survey.ambient.isOrdered,
        journals: [reader.journal, config.journal],
        sources: Object.fromEntries(program.getSourceFileNames().flatMap(sourceOf)),
      });
  readings.set(program, { config, reading });
  return reading;
}

function inputsIn(project: Project, { file, text }: SourceText, visit: Visit): TypeInputs {
  const { program, journal } = project.viewWith(file, withoutBom(text));
  const { config, reader, referencedConfigFiles } = project;
  const isOnDisk = program === project.program;
  const survey = surveyOf(project, project.program);
  const ambient = survey.bundleOf(survey.ambient.files.filter(isOfPackage));
  // A file outside the program may bring ambient files of its own.
  const brought = isOnDisk ? [] : ambientFilesOf(program, (each) => !survey.files.has(each));
  const reached = [...new Set([...filesReachedFrom(program, file, reader.plainModules), ...brought])];
  const packaged = reached.filter(isOfPackage).sort();
  const isKnown = !isOfPackage(file) && packaged.every((each) => survey.files.has(each));
  const imported = (isKnown ? survey : surveyOf(project, program)).bundleOf(packaged);
  const own = reached.filter((each) => !isOfPackage(each));
  const files = survey.withManifests([...own, ...ambient.own, ...imported.own]);
  files.delete(file);
  const names = [...new Set([...config.files, ...referencedConfigFiles, ...files])].sort();
  const hashOf = (read: string): string =>
    config.journal.hashOf(read) ?? journal.hashOf(read) ?? reader.journal.hashOf(read) ?? contentHash(read);
  const directory = path.dirname(config.source.file);
  return {
    config: config.source.file,
    files: Object.fromEntries(names.map((read) => [read, hashOf(read)])),
    ambient: hashOfPaths(directory, survey.ambient.files, [ambient.hash]),
    imports: hashOfPaths(directory, names, [imported.hash]),
    isOnDisk,
    layout: readingOf(project, survey).layout,
    lookUps: [visit.journal.save(), ...(isOnDisk ? [] : [journal.save(reader.journal)])],
  };
}

/** `isTorn` says that the expansion of `source` saw more than one state of the project. */
export function askForInputs(source: SourceText, moment: object): { inputs: TypeInputs; isTorn: boolean } {
  return readProject(
    source,
    (project, visit) => ({ inputs: inputsIn(project, source, visit), isTorn: visit.isTorn }),
    moment,
  );
}
