import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { DiskCache } from '../../files/cache.js';
import { outputEntry, sourceEntry } from '../entries.js';
import { type DyloManifest, manifestIn } from '../manifest.js';
import { hashOfInputs, type Inputs, readInputs } from './inputs.js';

/** What is remembered about a workspace module between processes. A record only saves work. */
interface Records {
  /** The last build on load. `products` are the files that it wrote outside its output folder. */
  built: { outputTime: number; lastOutputWrite: number; inputs: string; products: readonly string[] };
  /** Present once a build has been killed. A program that it started may have lived on, and may write at any time. */
  killed: true;
  /** The interface of the sources. */
  interface: { inputs: string; fingerprint: string };
  /** The interface that the output still has, after the sources have changed. */
  outdated: { lastOutputWrite: number; fingerprint: string };
}

function modifiedAt(file: string): number | undefined {
  return statSync(file, { throwIfNoEntry: false })?.mtimeMs;
}

export function stateFolder(directory: string): string {
  return path.join(directory, 'node_modules/.cache/dynkit/dylo-v1');
}

/** A workspace module as it is on disk now: whether its output is current, and which interface that has. */
export class ModuleState {
  readonly manifest: DyloManifest;
  readonly source: string | undefined;
  readonly output: string;
  readonly outputTime: number | undefined;
  readonly inputs: Inputs;
  /** Exists from the start of a build to its success. Its time is the last at which that build can have written. */
  readonly unfinishedMarker: string;
  readonly #built: Records['built'] | undefined;

  constructor(readonly directory: string) {
    this.manifest = manifestIn(directory) ?? {};
    this.source = sourceEntry(directory, this.manifest);
    this.output = outputEntry(directory, this.manifest);
    this.unfinishedMarker = path.join(stateFolder(directory), 'unfinished');
    this.outputTime = modifiedAt(this.output);
    this.inputs = readInputs(directory, this.output, this.source);
    this.#built = this.#read('built');
  }

  get needsBuild(): boolean {
    return (
      !!this.manifest.scripts?.build && (modifiedAt(this.unfinishedMarker) !== undefined || this.isStale)
    );
  }

  get isStale(): boolean {
    const { outputTime } = this;
    if (outputTime === undefined) return true;
    // A compiler that outlived a killed build writes output that looks new, but comes from older sources.
    if (this.#read('killed') && this.#built?.lastOutputWrite !== this.#lastOutputWrite()) return true;
    if (this.#built?.outputTime === outputTime) return this.#built.inputs !== this.#inputsHash();
    // Someone else built it, so times are all there is to go by.
    const ignored = new Set(['package.json', ...(this.#built?.products ?? [])]);
    return Object.keys(this.inputs).some(
      (file) => !ignored.has(file) && (modifiedAt(path.join(this.directory, file)) ?? 0) > outputTime,
    );
  }

  /** Whether a build failed or was killed, and nobody has built by hand since. */
  get isHalfBuilt(): boolean {
    return this.#lastOutputWrite() <= (modifiedAt(this.unfinishedMarker) ?? -1);
  }

  /** The fingerprint of the sources, if it was worked out since they last changed. */
  get sourceFingerprint(): string | undefined {
    const known = this.#read('interface');
    return known?.inputs === this.#inputsHash() ? known.fingerprint : undefined;
  }

  /** The fingerprint of a stale output, if `gen` has seen the interface change since it was built. */
  get outdatedFingerprint(): string | undefined {
    const known = this.#read('outdated');
    return known?.lastOutputWrite === this.#lastOutputWrite() ? known.fingerprint : undefined;
  }

  recordSourceFingerprint(fingerprint: string): void {
    this.#write('interface', { inputs: this.#inputsHash(), fingerprint });
  }

  recordOutdatedFingerprint(fingerprint: string): void {
    if (!this.needsBuild || this.outdatedFingerprint) return;
    this.#write('outdated', { lastOutputWrite: this.#lastOutputWrite(), fingerprint });
  }

  recordKilledBuild(): void {
    this.#write('killed', true);
  }

  /** Records that this state is what a build made of `before`. */
  recordBuild(before: ModuleState): void {
    // A source that changed under the build may be an edit that the build missed, so it stays an input.
    const sourceFolder = path.dirname(this.source ?? this.output);
    const isBuiltApart = sourceFolder !== this.directory && sourceFolder !== path.dirname(this.output);
    const mayBeEdit = (file: string): boolean =>
      /(?<!\.d)\.[cm]?tsx?$|^(package|tsconfig)\.json$/.test(file) ||
      (isBuiltApart && path.join(this.directory, file).startsWith(sourceFolder + path.sep));
    const written = Object.keys(this.inputs).filter(
      (file) => this.inputs[file] !== before.inputs[file] && !mayBeEdit(file),
    );
    // A file that an earlier build wrote is still no input, though this build left it unchanged.
    const products = [...new Set([...written, ...(this.#built?.products ?? [])])];
    this.#write('built', {
      outputTime: this.outputTime!,
      lastOutputWrite: this.#lastOutputWrite(),
      inputs: hashOfInputs(before.inputs, products),
      products,
    });
  }

  /** An incremental build by hand may leave the entry alone, and write only the files beside it. */
  #lastOutputWrite(): number {
    const folder = path.dirname(this.output);
    if (this.outputTime === undefined || folder === this.directory) return this.outputTime ?? 0;
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return files.reduce((last, file) => Math.max(last, modifiedAt(path.join(folder, file)) ?? 0), 0);
  }

  #inputsHash(): string {
    return hashOfInputs(this.inputs, this.#built?.products);
  }

  #read<Name extends keyof Records>(name: Name): Records[Name] | undefined {
    return new DiskCache<Records[Name]>(stateFolder(this.directory)).get(name);
  }

  #write<Name extends keyof Records>(name: Name, record: Records[Name]): void {
    new DiskCache(stateFolder(this.directory)).set(name, record);
  }
}
