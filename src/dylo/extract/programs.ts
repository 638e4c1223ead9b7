import { readFileSync } from 'node:fs';
import type { API, Diagnostic, Program, Snapshot } from 'typescript/sync';
import { Problem } from '../../model/problem.js';
import { withSlashes } from '../../files/paths.js';
import { ts } from '../../typescript/client.js';
import { nearestConfig, readConfig } from '../../typescript/config.js';
import type { ProgramOptions } from '../../typescript/options.js';

/** Whatever the user's build does, declarations are wanted beside their sources, with their comments. */
const EMIT_OPTIONS = {
  declaration: true,
  removeComments: false,
  noEmit: undefined,
  noEmitOnError: undefined,
  noCheck: undefined,
  emitDeclarationOnly: undefined,
  isolatedDeclarations: undefined,
  declarationMap: undefined,
  declarationDir: undefined,
  outDir: undefined,
  rootDir: undefined,
  composite: undefined,
  incremental: undefined,
  skipLibCheck: undefined,
};

export interface Overlay {
  readonly files: Readonly<Record<string, string>>;
  readonly removedPaths?: string[];
}

/** Opens programs with one module's settings, until disposed. */
export class Programs {
  /** Whether the module's build defines a field that has no initializer, as `undefined`. */
  readonly definesFields: boolean;
  readonly #snapshots: Snapshot[] = [];
  readonly #options: ProgramOptions;
  readonly #ambientFiles: string[];

  constructor(
    readonly api: API,
    directory: string,
    entry: string,
  ) {
    const source = nearestConfig(entry);
    const { options, rootFiles } = readConfig(api, source);
    // `options` has the newest target, whatever the user wrote.
    const target = source.defaults ? undefined : api.parseConfigFile(source.file).options.target;
    this.definesFields = options.useDefineForClassFields ?? (!target || target >= ts.ScriptTarget.ES2022);
    this.#options = { ...options, ...EMIT_OPTIONS, newLine: ts.NewLineKind.LF };
    const isAmbient = (file: string): boolean =>
      /\.d\.[cm]?ts$/.test(file) &&
      file.startsWith(`${withSlashes(directory)}/`) &&
      // This leaves out declarations that a build wrote: they are modules, and declare nothing global.
      (!/^(import|export)\b/m.test(readFileSync(file, 'utf8')) ||
        /\bdeclare (global|module)\b/.test(readFileSync(file, 'utf8')));
    this.#ambientFiles = [...rootFiles].filter(isAmbient);
  }

  open(roots: readonly string[], overlay?: Overlay, { withAmbient = true } = {}): Program {
    const rootFiles = [...roots, ...(withAmbient ? this.#ambientFiles : [])];
    const snapshot = this.api.createSnapshot({
      createPrograms: [{ rootFiles, compilerOptions: this.#options }],
      ...(overlay && { fileSystem: { kind: 'layer', ...overlay } }),
    });
    this.#snapshots.push(snapshot);
    return snapshot.operation.createdPrograms[0];
  }

  dispose(): void {
    for (const snapshot of this.#snapshots) snapshot.dispose();
  }
}

export function withPrograms<R>(
  api: API,
  directory: string,
  entry: string,
  use: (programs: Programs) => R,
): R {
  const programs = new Programs(api, directory, entry);
  try {
    return use(programs);
  } finally {
    programs.dispose();
  }
}

export function problemOf(
  program: Program,
  diagnostic: Diagnostic,
  intro: string,
  remedy: string,
  shownAs?: string,
): Problem {
  const { fileName: file, pos: start, end, code } = diagnostic;
  const text = file && program.getSourceFile(file)?.text;
  const message = `${intro}${diagnostic.text} (TS${code})`;
  return new Problem(message, remedy, file && text ? { file: shownAs ?? file, text, start, end } : undefined);
}
