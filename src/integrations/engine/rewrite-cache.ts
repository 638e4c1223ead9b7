// Spares a tool that keeps no output of its own, such as Babel's command line, from expanding a file twice.
import type { BabelFile } from '@babel/core';
import type { Host } from '../../expand/host.js';
import type { Expansion } from '../../expand/index.js';
import type { PluginOptions } from '../../expand/options.js';
import { realPath } from '../../files/paths.js';
import type { Dependencies } from '../../inputs/dependencies.js';
import { MACRO_MODULE } from '../../model/macro-module.js';
import { ExpansionCache } from './expansion-cache.js';
import { applyRewrite, type Rewrite, watchRewrite } from './rewrite.js';
import { toolOf } from './tools.js';

/** What a tool must be told of an expansion, whether or not it came from the cache. */
export interface Expanded {
  readonly path: string;
  readonly isCommonJs: boolean;
  readonly dependencies: Dependencies;
}

const cache = new ExpansionCache<{ rewrite: Rewrite; isCommonJs: boolean }>({ isChangedByUse: true });

/** How babel-plugin-macros knows a macro's module. */
const ANY_MACRO = /(?<=['"])[^'"\n]*[./]macro(\.c?js)?(?=['"])/g;

interface LoadedPlugin {
  readonly key: string;
  readonly pre?: unknown;
  readonly visitor: { readonly Program?: { readonly enter?: unknown }; readonly enter?: unknown };
}

const pluginsOf = ({ opts }: BabelFile): LoadedPlugin[] => (opts.plugins ?? []) as LoadedPlugin[];

/** Another macro or an earlier plugin may write into the statements that are kept, from inputs that only it knows. */
function isFirstToWrite(file: BabelFile): boolean {
  const plugins = pluginsOf(file);
  const earlier = plugins.slice(
    0,
    plugins.findIndex(({ key }) => key === 'dynkit' || key === 'macros'),
  );
  return (
    earlier.every(({ pre, visitor }) => !pre && !visitor.enter && !visitor.Program?.enter) &&
    (file.code.match(ANY_MACRO) ?? []).every((specifier) => specifier === MACRO_MODULE)
  );
}

function isWorthKeeping(file: BabelFile): boolean {
  const { filename, caller } = file.opts;
  const hasOwnCache = toolOf(caller?.name).measuresCoverage || (caller && 'keepsOutput' in caller);
  return Boolean(file.code && filename) && !hasOwnCache && isFirstToWrite(file);
}

let babelVersion: string | undefined;

/** All that decides the tree that dynkit is given, and what it makes of that, besides the file's text. */
function variantOf(file: BabelFile, options: PluginOptions, host: Host): string {
  babelVersion ??= (require('@babel/core') as typeof import('@babel/core')).version;
  const plugins = pluginsOf(file).map(({ key }) => key);
  return JSON.stringify([options, host, babelVersion, file.opts.parserOpts, plugins]);
}

export class RewriteCache {
  readonly #path: string;
  readonly #variant: string;
  readonly #finish: ReturnType<typeof watchRewrite>;

  private constructor(
    private readonly file: BabelFile,
    options: PluginOptions,
    host: Host,
  ) {
    this.#path = realPath(file.opts.filename!);
    this.#variant = variantOf(file, options, host);
    this.#finish = watchRewrite(file);
  }

  /** Call this before anything is expanded. */
  static of(file: BabelFile, options: PluginOptions, host: Host): RewriteCache | undefined {
    return isWorthKeeping(file) ? new RewriteCache(file, options, host) : undefined;
  }

  /** Rewrites the file as it was rewritten last time, if that still holds. */
  apply(): Expanded | undefined {
    const entry = cache.get(this.#path, this.#variant, this.file.code);
    if (!entry || !applyRewrite(this.file, entry.value.rewrite)) return undefined;
    return { path: this.#path, isCommonJs: entry.value.isCommonJs, dependencies: entry.dependencies };
  }

  keep({ kept, isCommonJs, debugOutput }: Expansion, dependencies: Dependencies): void {
    const rewrite = debugOutput.length === 0 && this.#finish(kept);
    if (rewrite)
      cache.set(this.#path, this.#variant, this.file.code, { value: { rewrite, isCommonJs }, dependencies });
  }
}
