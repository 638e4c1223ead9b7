import {
  createUnplugin,
  type UnpluginBuildContext,
  type UnpluginContextMeta,
  type UnpluginInstance,
  type UnpluginOptions,
} from 'unplugin';
import { checkPluginOptions, type PluginOptions } from '../../expand/options.js';
import type { Dependencies } from '../../inputs/dependencies.js';
import { contentHash, hashOfText } from '../../files/content.js';
import { SOURCE_FILE, withoutBom, withSlashes } from '../../files/paths.js';
import { Expander } from '../engine/expander.js';
import { LateEdits } from '../freshness/late-edits.js';
import { MACRO_MODULE } from '../engine/macro-plugin.js';
import { filesToWatch } from '../freshness/watch-list.js';
import { COMPONENT_FILE, expandAnyFile } from './components.js';
import { viteHooks, type ViteServerSync } from './vite-server.js';

/** Rollup and Vite pass their own context, which has `meta`. */
type Context = UnpluginBuildContext & { readonly meta?: { readonly watchMode: boolean } };

/** A source file, with any query that a bundler adds, but for those that ask for it as data. */
const SOURCE_ID = /^(?!\0)(.*?\.(?:[jt]sx|[cm]?[jt]s))(?:\?(?!(?:.*&)?(?:raw|url)\b).*)?$/;

function watch(context: Context, dependencies: Dependencies, lateEdits?: LateEdits): void {
  for (const file of filesToWatch(dependencies)) {
    context.addWatchFile(file);
    lateEdits?.noteRead(file, dependencies.files[withSlashes(file)] ?? contentHash(file));
  }
  if (lateEdits) context.addWatchFile(lateEdits.signalFile);
}

function declareDependencies(context: Context, dependencies: Dependencies, lateEdits: LateEdits): void {
  const native = context.getNativeBuildContext?.();
  if (native?.framework !== 'webpack' && native?.framework !== 'rspack') {
    // esbuild does not say whether it watches.
    if (context.meta?.watchMode ?? true) watch(context, dependencies, lateEdits);
    return;
  }
  const { watchMode, options } = native.compiler;
  // These compare a file's time with the build's start, so they miss no edit.
  if (watchMode) watch(context, dependencies);
  // Only a running watcher keeps signals true. Any other cache must ask each time, and `Expander` has the answer.
  const caches = [options.cache, options.experiments?.cache] as ({ type?: string } | undefined)[];
  const isOnDisk = caches.some((cache) => (cache?.type ?? 'memory') !== 'memory');
  if (!watchMode || isOnDisk) native.loaderContext?.cacheable(false);
}

function esbuildHooks(): UnpluginOptions['esbuild'] {
  let loaders: Record<string, string> = {};
  return {
    onLoadFilter: SOURCE_FILE,
    config: ({ loader = {} }) => void (loaders = loader),
    loader: (_: string, file: string) => {
      const [extension, language] = /\.[cm]?([jt]sx?)$/.exec(file)!;
      return (loaders[extension] ?? language) as 'js' | 'jsx' | 'ts' | 'tsx';
    },
  };
}

function createPlugin(options: PluginOptions, { framework }: UnpluginContextMeta): UnpluginOptions {
  const expander = new Expander(options);
  const lateEdits = new LateEdits();
  let server: ViteServerSync | undefined;
  let isWatchedWorker = false;
  return {
    name: 'dynkit',
    // Type arguments must still be there. Rollup says this by `order`, which unplugin's types lack.
    enforce: 'pre',
    buildStart: () => lateEdits.buildStarted(),
    buildEnd: () => lateEdits.buildEnded(),
    transform: {
      ...({ order: 'pre' } as object),
      filter: { id: framework === 'vite' ? [SOURCE_ID, COMPONENT_FILE] : SOURCE_ID, code: MACRO_MODULE },
      handler(text, id) {
        const file = SOURCE_ID.exec(id)?.[1] ?? id;
        const expansion = expandAnyFile(expander, file, text);
        if (!expansion) return undefined;
        if (server) server.add(file, text, expansion);
        else if (isWatchedWorker) watch(this, expansion.dependencies);
        else declareDependencies(this, expansion.dependencies, lateEdits);
        // No other plugin comes first in esbuild, so this is the file's own text.
        if (framework === 'esbuild') lateEdits.noteRead(file, hashOfText(withoutBom(text)));
        const { result } = expansion;
        // Under "sideEffects": false, Rolldown would empty a lazy plugin's chunk, since nothing uses its exports.
        const effects = text.includes('register_plugin') && { moduleSideEffects: true };
        // Bundlers write to the map.
        if (!(result instanceof Error))
          return { ...structuredClone(result), ...effects, meta: { dynkit: true } };
        // esbuild forgets the files to watch if the hook throws.
        if (this.getNativeBuildContext?.().framework !== 'esbuild') throw result;
        this.error(result.message);
        return undefined;
      },
    },
    rollup: { shouldTransformCachedModule: ({ meta }: { meta: { dynkit?: true } }) => meta.dynkit },
    esbuild: esbuildHooks(),
    vite: viteHooks(expander, {
      onServer: (started) => (server = started),
      onWatchedWorker: () => (isWatchedWorker = true),
      newPlugin: () => bundlerPlugin('vite', options),
    }),
  };
}

type Plugins = UnpluginInstance<PluginOptions, false>;

/** The plugin for one bundler. */
export function bundlerPlugin<Name extends 'vite' | 'rollup' | 'rolldown' | 'webpack' | 'rspack' | 'esbuild'>(
  bundler: Name,
  options: PluginOptions | undefined,
): ReturnType<Plugins[Name]> {
  const plugins: Plugins = createUnplugin(createPlugin);
  return plugins[bundler](checkPluginOptions(options)) as ReturnType<Plugins[Name]>;
}
