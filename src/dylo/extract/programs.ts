import { readFileSync } from 'node:fs';
import type { API, Diagnostic, Program, Snapshot } from 'typescript/sync';
import { Problem } from '../../model/problem.js';
import { ts } from '../../typescript/client.js';
import { nearestConfig, readConfig } from '../../typescript/config.js';
import type { ProgramOptions } from '../../typescript/options.js';
import { withChecker } from '../../typescript/process.js';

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

export interface Settings {
  readonly options: ProgramOptions;
  /** The module's files that declare globals. */
  readonly ambientFiles: readonly string[];
  /** Whether the module's build defines a field that has no initializer, as `undefined`. */
  readonly definesFields: boolean;
}

/** Opens a program. `files` stand in for the disk, on which `removedPaths` count as absent. */
export type Open = (rootFiles: string[], files?: Record<string, string>, removedPaths?: string[]) => Program;

/** This leaves out declarations that a build wrote: they are modules, and declare nothing global. */
function declaresGlobals(text: string): boolean {
  return !/^(import|export)\b/m.test(text) || /\bdeclare (global|module)\b/.test(text);
}

export function readSettings(api: API, directory: string, entry: string): Settings {
  const source = nearestConfig(entry);
  const { options, rootFiles } = readConfig(api, source);
  // `options` has the newest target, whatever the user wrote.
  const target = source.defaults ? undefined : api.parseConfigFile(source.file).options.target;
  return {
    options: { ...options, ...EMIT_OPTIONS, newLine: ts.NewLineKind.LF },
    ambientFiles: [...rootFiles]
      .filter((file) => /\.d\.[cm]?ts$/.test(file) && file.startsWith(`${directory}/`))
      .filter((file) => declaresGlobals(readFileSync(file, 'utf8'))),
    definesFields: options.useDefineForClassFields ?? (!target || target >= ts.ScriptTarget.ES2022),
  };
}

/** The checker parses a file again once no program holds it, so the last programs stay until the next have opened. */
const lastSnapshots = new WeakMap<API, Snapshot[]>();

/** The programs that `use` opens are valid until it returns. */
export function withPrograms<R>({ options, ambientFiles }: Settings, use: (open: Open, api: API) => R): R {
  return withChecker((api) => {
    const snapshots: Snapshot[] = [];
    const open: Open = (roots, files, removedPaths) => {
      const snapshot = api.createSnapshot({
        createPrograms: [{ rootFiles: [...roots, ...ambientFiles], compilerOptions: options }],
        ...(files && { fileSystem: { kind: 'layer', files, removedPaths } }),
      });
      snapshots.push(snapshot);
      return snapshot.operation.createdPrograms[0];
    };
    try {
      return use(open, api);
    } finally {
      for (const snapshot of lastSnapshots.get(api) ?? []) snapshot.dispose();
      lastSnapshots.set(api, snapshots);
    }
  });
}

/** Compiles one TypeScript module to JavaScript without comments. */
export function compileCode(text: string, format: 'commonjs' | 'module', definesFields = true): string {
  const compilerOptions = {
    module: format === 'commonjs' ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext,
    target: ts.ScriptTarget.ES2022,
    newLine: ts.NewLineKind.LF,
    removeComments: true,
    useDefineForClassFields: definesFields,
  };
  return withChecker(
    (api) => api.transpileModule(text, { compilerOptions, fileName: 'index.ts' }).outputText,
  );
}

/** `shownAs` stands in for the name of the diagnostic's file. */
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
