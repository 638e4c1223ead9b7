// The project's own TypeScript, from before version 7. Its defaults and options differ from those of dynkit's.
import type * as Classic from 'typescript-5.9';
import { Problem } from '../../model/problem.js';
import { isInstalled } from '../../files/paths.js';
import {
  type Compilation,
  isBuildInfo,
  JAVASCRIPT_ONLY,
  type OutputFile,
  type Overrides,
} from './compilation.js';

export type ClassicTypeScript = typeof Classic;

function emit(
  program: Classic.Program,
  file?: Classic.SourceFile,
): [OutputFile[], readonly Classic.Diagnostic[]] {
  const output: OutputFile[] = [];
  const { diagnostics } = program.emit(file, (path, text, hasBom, _, sources) => {
    if (!isBuildInfo(path))
      output.push({ path, text: hasBom ? `\uFEFF${text}` : text, source: sources?.[0]?.fileName });
  });
  return [output, diagnostics];
}

export function compileWithClassic(
  ts: ClassicTypeScript,
  configFile: string,
  overrides: Overrides,
): Compilation {
  const format = (diagnostics: readonly Classic.Diagnostic[]): string =>
    ts.formatDiagnostics(ts.sortAndDeduplicateDiagnostics(diagnostics), ts.createCompilerHost({}));
  const parsed = ts.getParsedCommandLineOfConfigFile(
    configFile,
    { ...overrides },
    {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic(diagnostic) {
        throw new Problem(format([diagnostic]).trim(), 'Correct the file.');
      },
    },
  )!;
  const { options, fileNames: rootNames, projectReferences } = parsed;
  if (options.outFile) {
    throw new Problem(
      'dynkit build cannot write to one `outFile`.',
      'Use `outDir`, or a bundler with its dynkit plugin.',
    );
  }
  const configFileParsingDiagnostics = ts.getConfigFileParsingDiagnostics(parsed);
  // As `tsc` does since 5.3, this parses only the doc comments that can cause a type error.
  const host = {
    ...ts.createCompilerHost(options),
    jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeErrors,
  };
  const parameters = { rootNames, options, projectReferences, configFileParsingDiagnostics, host };
  const program = ts.createProgram(parameters);
  const [output, emitDiagnostics] = emit(program);
  const own = program
    .getSourceFiles()
    .filter((file) => !isInstalled(file.fileName) && !program.isSourceFileDefaultLibrary(file));
  return {
    sources: new Map(own.map(({ fileName, text }) => [fileName, text])),
    errors: format([...ts.getPreEmitDiagnostics(program), ...emitDiagnostics]),
    output,
    compileAs(texts) {
      const getSourceFile: typeof host.getSourceFile = (file, settings) =>
        texts.has(file)
          ? ts.createSourceFile(file, texts.get(file)!, settings)
          : (program.getSourceFile(file) ?? host.getSourceFile(file, settings));
      const changes = { options: { ...options, ...JAVASCRIPT_ONLY }, host: { ...host, getSourceFile } };
      const expanded = ts.createProgram({ ...parameters, ...changes });
      return [...texts.keys()].flatMap((file) => emit(expanded, expanded.getSourceFile(file))[0]);
    },
    close() {},
  };
}
