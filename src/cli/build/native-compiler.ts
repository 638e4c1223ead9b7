// dynkit's own TypeScript 7, for a project that has that version or none.
import { isInstalled } from '../../files/paths.js';
import { ts } from '../../typescript/client.js';
import { diskCallbacks } from '../../typescript/disk.js';
import {
  type Compilation,
  isBuildInfo,
  JAVASCRIPT_ONLY,
  type OutputFile,
  type Overrides,
} from './compilation.js';

type Api = InstanceType<typeof ts.API>;
type Program = (typeof ts.Program)['prototype'];
type Diagnostics = ReturnType<Program['getProgramDiagnostics']>;

function filesOf({ outputFiles }: ReturnType<Program['emitToString']>): OutputFile[] {
  const files = [...outputFiles].map(([path, { text, sourceFileName }]) => ({
    path,
    text,
    source: sourceFileName,
  }));
  return files.filter(({ path }) => !isBuildInfo(path));
}

/** As `tsc` does, it stops at the first kind of error, since later kinds follow from it. */
function diagnosticsOf(program: Program): Diagnostics {
  const syntactic = program.getSyntacticDiagnostics();
  if (syntactic.length > 0) return syntactic;
  const general = [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()];
  return general.length > 0 ? general : program.getSemanticDiagnostics();
}

function compile(api: Api, configFile: string, overrides: Overrides): Compilation {
  const { fileNames: rootFiles, options, projectReferences, errors } = api.parseConfigFile(configFile);
  const open = (more: object, files?: Record<string, string>): Program =>
    api.createSnapshot({
      createPrograms: [
        {
          rootFiles,
          compilerOptions: { ...options, configFilePath: configFile, ...more },
          options: { projectReferences },
        },
      ],
      ...(files && { fileSystem: { kind: 'layer', files } }),
    }).operation.createdPrograms[0];
  const program = open(overrides);
  const emitted = program.emitToString();
  const diagnostics = [...errors, ...diagnosticsOf(program), ...emitted.diagnostics];
  const own = program
    .getSourceFileNames()
    .filter((file) => !isInstalled(file) && !program.getSourceFileMetadata(file)?.isDefaultLibrary);
  const distinct = new Set(diagnostics.map((diagnostic) => ts.formatDiagnostics([diagnostic], api)));
  const isBlocked = options.noEmit || (options.noEmitOnError && diagnostics.length > 0);
  return {
    sources: new Map(own.map((file) => [file, program.getSourceFile(file)!.text])),
    errors: [...distinct].join(''),
    output: isBlocked ? [] : filesOf(emitted),
    compileAs: (texts) =>
      filesOf(open(JAVASCRIPT_ONLY, Object.fromEntries(texts)).getJavaScriptEmit([...texts.keys()])),
    close: () => api.close(),
  };
}

/** Each build has a compiler of its own, which can hold nothing from an earlier one. */
export function compileWithNative(configFile: string, overrides: Overrides): Compilation {
  // Reading through Node is slower, and only Yarn's archives need it.
  const api = new ts.API({ cwd: process.cwd(), ...(process.versions.pnp && { fs: diskCallbacks() }) });
  try {
    return compile(api, configFile, overrides);
  } catch (error) {
    api.close();
    throw error;
  }
}
