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
  const program = ts.createProgram({ rootNames, options, projectReferences, configFileParsingDiagnostics });
  const [output, emitDiagnostics] = emit(program);
  const own = program
    .getSourceFiles()
    .filter((file) => !isInstalled(file.fileName) && !program.isSourceFileDefaultLibrary(file));
  return {
    sources: new Map(own.map(({ fileName, text }) => [fileName, text])),
    errors: format([...ts.getPreEmitDiagnostics(program), ...emitDiagnostics]),
    output,
    compileAs(texts) {
      const host = ts.createCompilerHost(options);
      const read = host.getSourceFile.bind(host);
      host.getSourceFile = (file, settings, ...rest) =>
        texts.has(file)
          ? ts.createSourceFile(file, texts.get(file)!, settings)
          : (program.getSourceFile(file) ?? read(file, settings, ...rest));
      const expanded = ts.createProgram({
        rootNames,
        options: { ...options, ...JAVASCRIPT_ONLY },
        projectReferences,
        host,
      });
      return [...texts.keys()].flatMap((file) => emit(expanded, expanded.getSourceFile(file))[0]);
    },
    close() {},
  };
}
