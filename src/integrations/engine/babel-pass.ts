import type { BabelFile } from '@babel/core';
import { checkPluginOptions, type PluginOptions } from '../../expand/options.js';
import { dependenciesOnInputs } from '../../inputs/dependencies.js';
import { Problem, problemsIn } from '../../model/problem.js';
import { isInstalled } from '../../files/paths.js';
import { describeAll, type Diagnostic, faultKey, placeName } from '../../report/diagnostics.js';
import { hideFromCoverage } from './coverage.js';
import { addGuard } from '../freshness/add-guard.js';
import { registered } from '../freshness/register.js';
import { hasWatchFlag, Served } from '../freshness/served.js';
import { hostOf } from './host.js';
import { isKeptFresh, printWarnings, recordOutcome, type Warning } from './outcome.js';
import { type Expanded, RewriteCache } from './rewrite-cache.js';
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
function stalenessErrors(file: BabelFile, { dependencies, path }: Expanded): Diagnostic[] {
  const { cannotRefresh } = toolOf(file.opts.caller?.name);
  const readsOtherFiles = dependencies.searches.length > 0;
  if (!cannotRefresh || !readsOtherFiles || isKeptFresh(file) || isInstalled(path)) return [];
  const problem = new Problem(
    `With this set-up, ${cannotRefresh.tool} will not expand a macro again when a type or a plugin changes in another file.`,
    cannotRefresh.remedy,
  );
  return [{ origin: 'dynkit', problem }];
}

/** Does what the tool needs in order to notice that this expansion has gone stale. */
function keepFresh(file: BabelFile, expanded: Expanded, hasFailed: boolean): void {
  const { caller } = file.opts;
  const { watchFlags, cachesByTime, staleRemedy } = toolOf(caller?.name);
  if (watchFlags && hasWatchFlag(...watchFlags)) {
    watched.add(expanded.path, expanded.dependencies);
    watched.keepTouching();
  }
  if (!staleRemedy || 'keepsDynkitFresh' in caller!) return;
  if (cachesByTime) registered.save(expanded.path, expanded.dependencies);
  if (!hasFailed) addGuard(file, expanded);
}

interface Findings {
  readonly errors?: readonly Diagnostic[];
  readonly warnings?: readonly Diagnostic[];
}

/** Does to the file what the cache says was done last time, or else expands it. */
function expand(file: BabelFile, options: PluginOptions): (Expanded & Findings) | undefined {
  const host = hostOf(file);
  const cache = RewriteCache.of(file, options, host);
  const cached = cache?.apply();
  if (cached) return cached;
  // Loaded late, so that a build with nothing to expand anew never pays for the macros.
  const { expandFile } = require('../../expand/index.js') as typeof import('../../expand/index.js');
  const expansion = expandFile(file, options, host);
  if (!expansion) return undefined;
  const isClean = expansion.errors.length + expansion.warnings.length === 0;
  const dependencies = dependenciesOnInputs(expansion.inputs, isClean);
  if (isClean) cache?.keep(expansion, dependencies);
  for (const code of expansion.debugOutput) console.error(code);
  return { ...expansion, dependencies };
}

/** Expands a file for the tool that runs Babel, and reports on it. The plugin and the macro both come here. */
export function expandForTool(file: BabelFile, givenOptions: object | undefined): void {
  const options = checkedOptions(file, givenOptions);
  const expanded = expand(file, options);
  if (!expanded) return;
  const { warnings: mode = 'print' } = options;
  const doubts = isInstalled(expanded.path) ? [] : (expanded.warnings ?? []);
  const warnings = mode === 'print' ? doubts.map(toWarning) : [];
  const errors = [
    ...(expanded.errors ?? []),
    ...stalenessErrors(file, expanded),
    ...(mode === 'error' ? doubts : []),
  ];
  recordOutcome(file, { dependencies: expanded.dependencies, warnings });
  printWarnings(warnings);
  keepFresh(file, expanded, errors.length > 0);
  if (errors.length > 0) throw new MacroError(errors, file);
  if (toolOf(file.opts.caller?.name).measuresCoverage) hideFromCoverage(file);
}
