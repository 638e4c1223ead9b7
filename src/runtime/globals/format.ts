// The state that copies of dynkit share, and what generated code says of a declaration.
// Other versions of dynkit read all of this: a change needs a new `FORMAT`. See docs/formats.md.

export const FORMAT = 1;
/** The name of the registered symbol on `globalThis`, and of the workers' environment data. */
export const STATE_KEY = 'dynkit.globals';

/** Where a macro stands, and how it was built. */
export interface Site {
  readonly package: string;
  readonly version: string;
  /** The path in the package without its extension, since the ES and the CommonJS build differ in that. */
  readonly file: string;
  /** A global's key. It is empty for a `compatibility_check`. */
  readonly key: string;
  /** Absent for `'shared'`. */
  readonly mode?: 'export' | 'import' | 'off';
  readonly unchecked?: true;
  /** It is one object for all declarations of one run of the file. Its stack tells which script that was. */
  readonly run: { readonly stack?: string };
}

export interface ProcessSite extends Site {
  /** Package and key as a positive 64-bit integer, in hexadecimal. */
  readonly hash: string;
  /** In `'export'` mode, the version as a positive 15-bit integer. */
  readonly exporter?: number;
}

/** The pairs that one copy of a package declares. */
export interface Claim extends Pick<Site, 'package' | 'version' | 'mode'> {
  readonly pairs: Map<string, unknown>;
}

/** One key within a thread. A `process_local` keeps its value elsewhere. */
export interface Cell {
  /** The declaration that owns it. */
  owner?: Site;
  macro?: string;
  init?: () => unknown;
  isSet?: boolean;
  value: unknown;
}

export interface ThreadState {
  readonly format: number;
  /** By `"<package> <key>"`. */
  readonly cells: Map<string, Cell>;
  /** One for each copy, in order of arrival. */
  readonly claims: Claim[];
  /** The table of the process, once this thread has it. */
  table?: Table;
}

/** What a worker inherits: views of shared memory, and a snapshot of the main thread's claims. */
export interface Table {
  readonly format: number;
  readonly keys: BigInt64Array;
  /** An owner word for each key, then the number of values handed out. */
  readonly owners: Int32Array;
  readonly values: BigInt64Array;
  readonly claims: Claim[];
}
