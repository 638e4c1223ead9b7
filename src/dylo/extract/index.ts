import { realPath } from '../../files/paths.js';
import { withChecker } from '../../typescript/process.js';
import { bundleCode, type Code } from './code.js';
import { bundleDeclarations, type Declarations } from './declarations.js';
import { emitDeclarations } from './emit.js';
import { refuseIdleMarks } from './marks.js';
import { planConsumer } from './plan.js';
import { problemOf, readSettings, type Settings, withPrograms } from './programs.js';
import { refuseUnresolvedExports } from './unresolved.js';
import { View } from './view.js';

export { compileCode } from './programs.js';
export type { PackageUse } from './uses.js';

/** All that a consumer is made from. */
export interface ModuleInterface {
  readonly declarations: Declarations;
  readonly code: Code;
  readonly methods: readonly string[];
  readonly settings: Settings;
}

export function readModuleInterface(directory: string, source: string): ModuleInterface {
  const entry = realPath(source);
  const settings = withChecker((api) => readSettings(api, realPath(directory), entry));
  return withPrograms(settings, (open, api) => {
    const view = new View(api, open([entry]), entry);
    const [syntaxError] = view.program.getSyntacticDiagnostics(
      view.ownSources().map(({ fileName }) => fileName),
    );
    if (syntaxError) throw problemOf(view.program, syntaxError, '', 'Correct the syntax.');
    refuseUnresolvedExports(view);
    const plan = planConsumer(view);
    const code = bundleCode(view, plan);
    const declarations = bundleDeclarations(emitDeclarations(view, open), plan);
    refuseIdleMarks(view, new Set(plan.copied.flatMap(({ binding }) => binding.units)));
    return { declarations, code, methods: plan.methods, settings };
  });
}

/** Type-checks a consumer's declarations from within the module, where the packages that they use are installed. */
export function checkDeclarations(
  directory: string,
  settings: Settings,
  text: string,
  shownAs: string,
): void {
  const file = `${realPath(directory)}/dylo-consumer.d.mts`;
  withPrograms({ ...settings, ambientFiles: [] }, (open) => {
    const program = open([file], { [file]: text });
    const [diagnostic] = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    if (!diagnostic) return;
    const remedy =
      "Correct the module's own type errors and install its dependencies, or give this member a simpler type.";
    throw problemOf(program, diagnostic, 'The consumer would not type-check: ', remedy, shownAs);
  });
}
