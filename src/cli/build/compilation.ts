/** A file that the compiler would write. */
export interface OutputFile {
  readonly path: string;
  readonly text: string;
  /** The source file that it comes from. */
  readonly source: string | undefined;
}

/** A project as one TypeScript compiler has read it. It writes nothing. */
export interface Compilation {
  /** The text of each of the project's own files, as the compiler read it. */
  readonly sources: ReadonlyMap<string, string>;
  /** The errors as `tsc` prints them, or `''`. */
  readonly errors: string;
  /** What `tsc` would write: nothing under `noEmit`, or after errors under `noEmitOnError`. */
  readonly output: readonly OutputFile[];
  /** The JavaScript of some files, and its maps, if they held these texts instead. Their types are not checked. */
  compileAs(texts: ReadonlyMap<string, string>): OutputFile[];
  close(): void;
}

/** Compiler options from the command line. */
export interface Overrides {
  readonly declaration?: true;
  readonly emitDeclarationOnly?: true;
}

/** Generated code has no types, so it is compiled without the steps that would need them. */
export const JAVASCRIPT_ONLY = {
  noEmitOnError: false,
  declaration: false,
  declarationMap: false,
  declarationDir: undefined,
  isolatedDeclarations: false,
};

export const isBuildInfo = (file: string): boolean => file.endsWith('.tsbuildinfo');
