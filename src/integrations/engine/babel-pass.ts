import type { BabelFile } from '@babel/core';
import type { InertCode } from '../../emit/inert.js';
import { expandFile, type Expansion } from '../../expand/index.js';
import { checkPluginOptions, type PluginOptions } from '../../expand/options.js';
import { type Dependencies, dependenciesOnInputs } from '../../inputs/dependencies.js';
import { Problem, problemsIn } from '../../model/problem.js';
import { isInstalled } from '../../files/paths.js';
import { describeAll, type Diagnostic, faultKey, placeName } from '../../report/diagnostics.js';
import { hideFromCoverage } from './coverage.js';
import { addGuard } from '../freshness/add-guard.js';
import { registered } from '../freshness/register.js';
import { hasWatchFlag, Served } from '../freshness/served.js';
import { hostOf } from './host.js';
import { isKeptFresh, printWarnings, recordOutcome, type Warning } from './outcome.js';
import { toolOf } from './tools.js';

/** Babel's tools print an error's stack, and babel-plugin-macros rewrites errors of any other name. */
class MacroError extends Error {
  override readonly name = 'MacroError';

  constructor(diagnostics: readonly Diagnostic[], { opts }: BabelFile) {
    const cause = diagnostics.find(({ problem }) => problem.cause)?.problem.cause;
    super(describeAll(diagnostics), cause === undefined ? undefined : { cause });
    this.stack = `${this.name}: ${this.message}`;
    if (!toolOf(opts.caller?.name).needsStackFrame) return;
    const { use, problem } = diagnostics[0]!;
    const place = use ?? problem.location ?? { file: opts.filename ?? 'unknown', text: '', start: 0, end: 0 };
    this.stack += `\n    at ${placeName(place)}`;
  }
}

const watched = new Served();

function checkedOptions(file: BabelFile, options: object | undefined): PluginOptions {
  try {
    return checkPluginOptions(options);
  } catch (error) {
    throw new MacroError(
      problemsIn(error).map((problem) => ({ origin: 'dynkit', problem })),
      file,
    );
  }
}

function toWarning(diagnostic: Diagnostic): Warning {
  return { key: faultKey(diagnostic), text: `Warning: ${describeAll([diagnostic])}` };
}

/** For a tool that nothing can keep fresh from inside Babel. Installed files do not change. */
function stalenessErrors(file: BabelFile, { inputs, path }: Expansion): Diagnostic[] {
  const { cannotRefresh } = toolOf(file.opts.caller?.name);
  const readsOtherFiles = inputs.typesIn !== undefined || inputs.globs.length > 0;
  if (!cannotRefresh || !readsOtherFiles || isKeptFresh(file) || isInstalled(path)) return [];
  const problem = new Problem(
    `With this set-up, ${cannotRefresh.tool} will not expand a macro again when a type or a plugin changes in another file.`,
    cannotRefresh.remedy,
  );
  return [{ origin: 'dynkit', problem }];
}

/** Does what the tool needs in order to notice that this expansion has gone stale. */
function keepFresh(file: BabelFile, expansion: Expansion, dependencies: Dependencies): void {
  const { caller } = file.opts;
  const { watchFlags, cachesByTime, staleRemedy } = toolOf(caller?.name);
  if (watchFlags && hasWatchFlag(...watchFlags)) {
    watched.add(expansion.path, dependencies);
    watched.keepTouching();
  }
  if (!staleRemedy || 'keepsDynkitFresh' in caller!) return;
  if (cachesByTime) registered.save(expansion.path, dependencies);
  if (expansion.errors.length === 0) addGuard(file, expansion, dependencies);
}

/** Expands a file for the tool that runs Babel, and reports on it. The plugin and the macro both come here. */
export function expandForTool(
  file: BabelFile,
  givenOptions: object | undefined,
  inertCode?: InertCode,
): void {
  const options = checkedOptions(file, givenOptions);
  const expansion = expandFile(file, options, hostOf(file, inertCode));
  if (!expansion) return;
  const { warnings: mode = 'print' } = options;
  const doubts = isInstalled(expansion.path) ? [] : expansion.warnings;
  const warnings = mode === 'print' ? doubts.map(toWarning) : [];
  const errors = [
    ...expansion.errors,
    ...stalenessErrors(file, expansion),
    ...(mode === 'error' ? doubts : []),
  ];

  const dependencies = dependenciesOnInputs(
    expansion.inputs,
    expansion.errors.length + expansion.warnings.length === 0,
  );
  recordOutcome(file, { dependencies: () => dependencies, warnings });
  for (const code of expansion.debugOutput) console.error(code);
  printWarnings(warnings);
  keepFresh(file, expansion, dependencies);
  if (errors.length > 0) throw new MacroError(errors, file);
  if (toolOf(file.opts.caller?.name).measuresCoverage) hideFromCoverage(file);
}
