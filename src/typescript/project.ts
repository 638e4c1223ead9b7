import { dirname, join } from 'node:path';
import type {
  API,
  CreateSnapshotProgramParams,
  Program,
  Snapshot,
  SyntheticProjectId,
} from 'typescript/sync';
import { CheckPlan } from '../files/check-plan.js';
import { statsOf } from '../files/content.js';
import { type Change, Journal } from '../files/journal.js';
import { isInstalled, SOURCE_FILE, withSlashes } from '../files/paths.js';
import { type Config, isSameConfig, readConfig } from './config.js';
import { layerOf, type Reader, readingAs } from './disk.js';
import { fetchImports } from './imports.js';
import { sourceFileIn } from './per-program.js';
import { filesReachedFrom } from './reach.js';
import { referencedConfigTexts } from './references.js';

/** A program, with the journal of what the checker read to make it. */
interface View extends Reader {
  readonly plainModules: Set<string>;
  readonly texts: Map<string, string>;
  readonly snapshot: Snapshot;
  readonly program: Program<SyntheticProjectId>;
}

/** One tsconfig's program, kept in step with the disk for as long as the process lives. */
export class Project {
  #disk: View;
  #overlay: (View & { readonly file: string; readonly text: string }) | undefined;
  readonly #plan = new CheckPlan();
  #config: Config;
  #referencedConfigFiles: readonly string[] = [];

  constructor(
    readonly api: API,
    config: Config,
  ) {
    this.#config = config;
    this.#disk = this.#load(config);
  }

  get config(): Config {
    return this.#config;
  }

  /** The tsconfigs of the projects that this one refers to, and all that they extend. */
  get referencedConfigFiles(): readonly string[] {
    return this.#referencedConfigFiles;
  }

  /** The program as the disk has it. Each change gives a new one. */
  get program(): Program {
    return this.#disk.program;
  }

  /** What was read for `program`. */
  get reader(): Omit<View, 'snapshot' | 'program'> {
    return this.#disk;
  }

  holds(file: string, text: string): boolean {
    return sourceFileIn(this.program, file)?.text === text;
  }

  /** The program in which `file` holds `text`, whatever the disk says. */
  programWith(file: string, text: string): Program {
    return this.viewWith(file, text).program;
  }

  /** Unless the disk's program holds this text, the journal has only what was read besides. */
  viewWith(file: string, text: string): { readonly program: Program; readonly journal: Journal } {
    if (this.holds(file, text)) return this.#disk;
    if (this.#overlay?.file !== file || this.#overlay.text !== text) {
      this.#dropOverlay();
      const { program, snapshot: base, substitutes } = this.#disk;
      const reader = {
        journal: new Journal(),
        substitutes,
        plainModules: new Set<string>(),
        texts: new Map<string, string>(),
      };
      const snapshot = readingAs(reader, () =>
        base.update({
          fileSystem: { kind: 'layer', files: { [file]: text } },
          reconfigurePrograms: [{ id: program.id, ...programParameters(this.#config, file) }],
          ensurePrograms: true,
        }),
      );
      this.#overlay = { ...reader, snapshot, program: snapshot.getProgram(program.id)!, file, text };
    }
    return this.#overlay;
  }

  /** Whether the disk must be compared with all that was read, before `file` is expanded. */
  needsWholeCheck(file: string, text: string): boolean {
    const { program, journal, plainModules } = this.#disk;
    if (this.#plan.isWholeCheckDue(file, journal.size + this.#config.journal.size)) return true;
    if (!this.holds(file, text)) return true;
    fetchImports(this.api, program, [file]);
    return journal.changes(withManifests(filesReachedFrom(program, file, plainModules))).length > 0;
  }

  /** Compares the disk with all that was read, and has the checker read what differs. */
  catchUp(): void {
    const known = this.#config;
    const config = known.journal.changes().length > 0 ? readConfig(this.api, known.source) : known;
    const changes = isSameConfig(known, config) ? this.#disk.journal.changes() : undefined;
    if (!changes?.every((change) => this.#isEdit(change))) this.#replace(this.#load(config));
    else if (changes.length > 0) this.#replace(this.#update(changes.map(({ path }) => path)));
    else if (this.#overlay?.journal.changes().length) this.#dropOverlay();
    this.#config = config;
  }

  dispose(): void {
    this.#dropOverlay();
    this.#disk.snapshot.dispose();
  }

  /** Any other change can alter what imports resolve to, which the checker works out only for a new program. */
  #isEdit({ topic, path }: Change): boolean {
    return (
      topic === 'text' &&
      SOURCE_FILE.test(path) &&
      !isInstalled(path) &&
      this.#disk.journal.hashOf(path) !== '' &&
      statsOf(path) !== undefined
    );
  }

  #load(config: Config): View {
    const journal = new Journal();
    const substitutes = referencedConfigTexts(this.api, config, journal);
    this.#referencedConfigFiles = journal.filesRead().sort();
    const reader = {
      journal,
      substitutes,
      plainModules: new Set<string>(),
      texts: new Map<string, string>(),
    };
    const fileSystem = layerOf(reader, config.rootFiles);
    const snapshot = readingAs(reader, () =>
      this.api.createSnapshot({ fileSystem, createPrograms: [programParameters(config)] }),
    );
    return { ...reader, snapshot, program: snapshot.operation.createdPrograms[0] };
  }

  #update(changed: string[]): View {
    const previous = this.#disk;
    for (const file of changed) previous.journal.forget(file);
    const fileSystem = layerOf(previous, changed);
    const snapshot = readingAs(previous, () =>
      previous.snapshot.update({ fileSystem, fileNotifications: { changed }, ensurePrograms: true }),
    );
    return { ...previous, snapshot, program: snapshot.getProgram(previous.program.id)! };
  }

  #replace(view: View): void {
    this.dispose();
    this.#disk = view;
  }

  #dropOverlay(): void {
    this.#overlay?.snapshot.dispose();
    this.#overlay = undefined;
  }
}

/** A `package.json` above a file may have led an import to it, and names its types. */
function withManifests(files: readonly string[]): string[] {
  const directories = new Set(files.map((file) => dirname(file)));
  for (const directory of directories) directories.add(dirname(directory));
  return [...files, ...[...directories].map((directory) => withSlashes(join(directory, 'package.json')))];
}

function programParameters(config: Config, ...extraRoots: string[]): CreateSnapshotProgramParams {
  return {
    rootFiles: [...new Set([...config.rootFiles, ...extraRoots])],
    compilerOptions: config.options,
    options: { projectReferences: config.references },
  };
}
