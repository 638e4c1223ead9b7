import path from 'node:path';
import type { Problem } from '../../model/problem.js';
import { realPath, withSlashes } from '../../files/paths.js';
import { ts } from '../../typescript/client.js';
import { withChecker } from '../../typescript/process.js';
import { bundleCode, type Code } from './code.js';
import { bundleDeclarations, type Declarations } from './declarations.js';
import { emitDeclarations } from './emit.js';
import { refuseIdleMarks } from './marks.js';
import { planConsumer } from './plan.js';
import { problemOf, type Programs, withPrograms } from './programs.js';
import { Resolver } from './resolver.js';
import { refuseUnresolvedExports } from './unresolved.js';
import { View } from './view.js';

export type { PackageUse } from './uses.js';

/** A module's folder and its source entry. */
export interface ModuleSource {
  readonly directory: string;
  readonly entry: string;
}

/** All that a consumer is made from. */
export interface ModuleInterface {
  readonly declarations: Declarations;
  readonly code: Code;
  readonly methods: readonly string[];
  /** `useDefineForClassFields`, which copied classes must be compiled with as their originals are. */
  readonly definesFields: boolean;
}

/** A module, a name, or a module's types cannot be found. */
const UNRESOLVED_CODES = new Set([2304, 2305, 2307, 2503, 2552, 2580, 2591, 2614, 2724, 2792, 7016]);

function firstUnresolvedIn(sources: View): () => Problem | undefined {
  let found: Problem[] | undefined;
  const { program } = sources;
  return () =>
    (found ??= program
      .getSemanticDiagnostics(sources.ownFiles())
      .filter(({ code }) => UNRESOLVED_CODES.has(code))
      .map((diagnostic) => problemOf(program, diagnostic, '', '')))[0];
}

function withModule<R>({ directory, entry }: ModuleSource, use: (programs: Programs) => R): R {
  return withChecker((api) => withPrograms(api, realPath(directory), realPath(entry), use));
}

export function readModuleInterface(module: ModuleSource): ModuleInterface {
  return withModule(module, (programs) => {
    const entry = realPath(module.entry);
    const sources = new View(programs.api, programs.open([entry]), entry);
    const [syntaxError] = sources.program.getSyntacticDiagnostics(sources.ownFiles());
    if (syntaxError) throw problemOf(sources.program, syntaxError, '', 'Correct the syntax.');
    refuseUnresolvedExports(sources);
    const resolver = new Resolver(sources);
    const plan = planConsumer(resolver);
    const code = bundleCode(resolver, plan);
    const declarations = bundleDeclarations(
      emitDeclarations(programs, sources),
      plan,
      firstUnresolvedIn(sources),
    );
    const copied = plan.copied.flatMap(({ binding }) => (binding.kind === 'own' ? binding.units : []));
    refuseIdleMarks(sources, new Set(copied));
    return { declarations, code, methods: plan.methods, definesFields: programs.definesFields };
  });
}

/** Type-checks a consumer's declarations from within the module, where the packages that they use are installed. */
export function checkDeclarations(module: ModuleSource, text: string, shownAs: string): void {
  withModule(module, (programs) => {
    const file = withSlashes(path.join(realPath(module.directory), 'dylo-consumer.d.mts'));
    const program = programs.open([file], { files: { [file]: text } }, { withAmbient: false });
    const [diagnostic] = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    if (!diagnostic) return;
    const remedy =
      "Correct the module's own type errors and install its dependencies, or give this member a simpler type.";
    throw problemOf(program, diagnostic, 'The consumer would not type-check: ', remedy, shownAs);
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
