import path from 'node:path';
import { checkPluginOptions, type PluginOptions } from '../../expand/options.js';
import { type Dependencies, findChange } from '../../inputs/dependencies.js';
import { Problem } from '../../model/problem.js';
import { Expander } from '../engine/expander.js';
import { filesToWatch } from '../freshness/watch-list.js';

export type { PluginOptions };

/** A source map of version 3. */
export interface SourceMap {
  /** Always 3. */
  version: number;
  /** The path of the file that was expanded. */
  sources: string[];
  /** That file's text before expansion. */
  sourcesContent?: string[] | undefined;
  /** The identifiers that `mappings` refers to. */
  names: string[];
  /** The encoded positions. Generated code points at the macro that wrote it. */
  mappings: string;
}

/** What an expansion was made from, besides its own text. It survives `JSON.stringify`, for the sake of caches. */
export interface TransformDependencies {
  /** A hash of each file, by its absolute path. The hash is `''` for a file that must stay absent. */
  readonly files: Readonly<Record<string, string>>;
  /** Questions about which files exist, such as the globs of `discover_plugins`. Only dynkit reads them. */
  readonly searches: readonly object[];
}

/** A file with its macros expanded. */
export interface Transformed {
  /** Still TypeScript or JSX, if the file was. */
  readonly code: string;
  /** Leads from `code` back to the text that was given. */
  readonly map: SourceMap;
  /** Keep these beside a cached result, to learn when it is stale and what to watch. */
  readonly dependencies: TransformDependencies;
}

/** A file could not be expanded. The message holds a code frame and the remedy. */
export class TransformError extends Error {
  /** Tells this error apart where `instanceof` cannot. */
  override readonly name = 'TransformError';

  constructor(
    cause: Error,
    /** The fix may lie in any of these, so a watcher needs them too. */
    readonly dependencies: TransformDependencies,
  ) {
    super(cause.message);
    // The place to look is in the message. Only a fault of dynkit's own has a stack worth reading.
    if (['MacroError', 'SyntaxError'].includes(cause.name)) this.stack = `${this.name}: ${this.message}`;
    else this.cause = cause;
  }
}

/**
 * Expands the macros in `text`, which stands for `file`, and changes nothing else. It gives `undefined` if there are
 * none, and throws a `TransformError` if one fails. Results are cached, in memory and on disk, and are never stale.
 */
export function transform(text: string, file: string, options?: PluginOptions): Transformed | undefined {
  if (typeof text !== 'string' || typeof file !== 'string') {
    throw new Problem(
      "`transform` takes a file's text and its path, both as strings.",
      "Call it like this: transform(readFileSync(file, 'utf8'), file)",
    );
  }
  const expansion = Expander.shared(checkPluginOptions(options)).expand(path.resolve(file), text);
  if (!expansion) return undefined;
  const { result, dependencies } = expansion;
  if (result instanceof Error) throw new TransformError(result, dependencies);
  // Tools write to the map.
  return { code: result.code, map: structuredClone(result.map!), dependencies };
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function isSearch(search: unknown): boolean {
  if (!isRecord(search) || typeof search.directory !== 'string' || typeof search.answer !== 'string')
    return false;
  return search.kind === 'ambient' || search.kind === 'imports'
    ? typeof search.member === 'string'
    : Array.isArray(search.patterns);
}

/** They may have been through the caller's own cache. */
function checkDependencies(given: unknown, caller: string): Dependencies {
  const { files, searches } = isRecord(given) ? given : {};
  if (isRecord(files) && Array.isArray(searches) && searches.every(isSearch)) return given as Dependencies;
  throw new Problem(
    `\`${caller}\` takes the \`dependencies\` of a result of \`transform\`, or of a TransformError.`,
    `Call it like this: ${caller}(result.dependencies). A file without macros has no result.`,
  );
}

/** Whether anything that an expansion was made from has changed since. */
export function isStale(dependencies: TransformDependencies): boolean {
  return findChange(checkDependencies(dependencies, 'isStale')) !== undefined;
}

/**
 * Files for a watcher: one of them changes whenever the expansion goes stale. Some are temporary files that dynkit
 * rewrites when a search finds something else, for as long as this process lives.
 */
export function watchFiles(dependencies: TransformDependencies): string[] {
  return filesToWatch(checkDependencies(dependencies, 'watchFiles'));
}
