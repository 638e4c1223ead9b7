import type {
  API,
  CreateSnapshotProgramParams,
  Program,
  Snapshot,
  SyntheticProjectId,
} from 'typescript/sync';
import { stampOf } from '../project/content.js';
import { isInstalled } from '../project/paths.js';
import { type Config, readConfig } from './config.js';
import { importClosure } from './imports.js';

/** Scanning every file before every expansion would be quadratic, so scans get one part in this many of the time. */
const SCAN_TIME_SHARE = 40;
/** Between scans, this many of a file's nearest imports are still checked each time. */
const NEAREST_IMPORTS = 200;

interface View {
  readonly snapshot: Snapshot;
  readonly program: Program<SyntheticProjectId>;
}

function fingerprint({ rootFiles, options, references }: Config): string {
  return JSON.stringify([[...rootFiles], options, references]);
}

/** One tsconfig's program, kept in step with the disk for as long as the process lives. */
export class Project {
  #disk!: View;
  #overlay: (View & { readonly file: string; readonly text: string }) | undefined;
  readonly #stamps = new Map<string, string | undefined>();
  readonly #servedSinceScan = new Set<string>();
  #nextScan = 0;

  constructor(
    readonly api: API,
    public config: Config,
  ) {
    this.#load();
  }

  /** The program as the disk has it. */
  get program(): Program {
    return this.#disk.program;
  }

  /** The program in which `file` holds `text`, whatever the disk says. */
  programWith(file: string, text: string): Program {
    const { program } = this.#disk;
    if (program.getSourceFile(file)?.text === text) return program;
    if (this.#overlay?.file !== file || this.#overlay.text !== text) {
      this.#dropOverlay();
      const readAt = Date.now();
      const snapshot = this.#disk.snapshot.update({
        fileSystem: { kind: 'layer', files: { [file]: text } },
        reconfigurePrograms: [{ id: program.id, ...this.#programParameters(file) }],
        ensurePrograms: true,
      });
      this.#overlay = { snapshot, program: snapshot.getProgram(program.id)!, file, text };
      this.#stampNewFiles(this.#overlay.program, readAt);
    }
    return this.#overlay.program;
  }

  /** Catches up with the disk before `file` is expanded. A file that comes again means that a rebuild has begun. */
  refresh(file: string, text: string): void {
    if (
      this.#servedSinceScan.has(file) ||
      performance.now() > this.#nextScan ||
      this.#isStaleNear(file, text)
    ) {
      this.#scan();
    }
    this.#servedSinceScan.add(file);
  }

  /** Reads everything again. Only this notices a new file that an import failed to find before. */
  reload(): void {
    this.config = readConfig(this.api, this.config.source);
    const { snapshot } = this.#disk;
    this.#dropOverlay();
    this.#load();
    snapshot.dispose();
  }

  dispose(): void {
    this.#dropOverlay();
    this.#disk.snapshot.dispose();
  }

  #programParameters(...extraRoots: string[]): CreateSnapshotProgramParams {
    const { rootFiles, options, references } = this.config;
    return {
      rootFiles: [...new Set([...rootFiles, ...extraRoots])],
      compilerOptions: options,
      options: { projectReferences: references },
    };
  }

  #load(): void {
    const readAt = Date.now();
    const snapshot = this.api.createSnapshot({ createPrograms: [this.#programParameters()] });
    this.#disk = { snapshot, program: snapshot.operation.createdPrograms[0] };
    this.#stamps.clear();
    const started = performance.now();
    this.#stampNewFiles(this.#disk.program, readAt);
    this.#scheduleScan(started);
  }

  #stampNewFiles(program: Program, readAt: number): void {
    for (const file of [...program.getSourceFileNames(), ...this.config.files]) {
      if (!this.#stamps.has(file)) this.#stamps.set(file, stampOf(file, readAt));
    }
  }

  #scheduleScan(lastScanStart: number): void {
    const now = performance.now();
    this.#nextScan = now + (now - lastScanStart) * SCAN_TIME_SHARE;
    this.#servedSinceScan.clear();
  }

  #hasChanged(file: string): boolean {
    return this.#stamps.has(file) && this.#stamps.get(file) !== stampOf(file);
  }

  #isStaleNear(file: string, text: string): boolean {
    if ([file, ...this.config.files].some((own) => this.#hasChanged(own))) return true;
    let checked = 0;
    for (const imported of importClosure(this.programWith(file, text), file, (next) => !isInstalled(next))) {
      if (this.#hasChanged(imported)) return true;
      if (++checked === NEAREST_IMPORTS) break;
    }
    return false;
  }

  #scan(): void {
    const started = performance.now();
    const changed = [...this.#stamps.keys()].filter((file) => this.#hasChanged(file));
    const isSameProject = fingerprint(readConfig(this.api, this.config.source)) === fingerprint(this.config);
    this.#scheduleScan(started);
    // Files that come, go or are reinstalled can change what imports resolve to.
    if (!isSameProject || changed.some((file) => isInstalled(file) || !stampOf(file))) this.reload();
    else if (changed.length > 0) this.#update(changed);
  }

  #update(changed: string[]): void {
    const readAt = Date.now();
    const previous = this.#disk;
    this.#dropOverlay();
    const snapshot = previous.snapshot.update({ fileNotifications: { changed }, ensurePrograms: true });
    this.#disk = { snapshot, program: snapshot.getProgram(previous.program.id)! };
    previous.snapshot.dispose();
    for (const file of changed) this.#stamps.delete(file);
    this.#stampNewFiles(this.#disk.program, readAt);
  }

  #dropOverlay(): void {
    this.#overlay?.snapshot.dispose();
    this.#overlay = undefined;
  }
}
