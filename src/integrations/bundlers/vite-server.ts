import path from 'node:path';
import picomatch from 'picomatch';
import type { Dependencies } from '../../inputs/dependencies.js';
import { packageOf } from '../../packages/package.js';
import { isInstalled } from '../../files/paths.js';
import { helperModuleOf, runtimePackageOf } from '../../packages/runtime-package.js';
import type { Expander, ExpandedFile } from '../engine/expander.js';
import { poll } from '../freshness/poll.js';
import { Served } from '../freshness/served.js';
import { MACRO_MODULE } from '../engine/macro-plugin.js';
import { COMPONENT_FILE, expandAnyFile } from './components.js';

interface ViteWatcher {
  add(paths: string[]): unknown;
  on(event: 'all', listener: (event: string, file: string) => void): unknown;
  emit(event: 'change', file: string): unknown;
}

interface HotUpdate {
  readonly file: string;
  read: () => string | Promise<string>;
}

type DefineCacheKey = (generator: (module: { sourceCode: string }) => false | undefined) => void;

interface VitestContext {
  readonly defineCacheKeyGenerator?: DefineCacheKey;
  readonly experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

/** One save, or one checkout, comes as several events. */
const SETTLE_MS = 20;

function printedForm(expansion: ExpandedFile | undefined): string | undefined {
  return expansion?.result instanceof Error ? expansion.result.message : expansion?.result.code;
}

function placesOf({ files, searches }: Dependencies): string[] {
  const folders = searches.flatMap((search) =>
    search.kind === 'glob'
      ? search.patterns
          .filter((pattern) => !pattern.startsWith('!'))
          .map((pattern) => path.resolve(search.directory, picomatch.scan(pattern).base))
      : [],
  );
  return [...Object.keys(files), ...folders].filter((place) => !isInstalled(place));
}

/**
 * Keeps Vite's dev server, and so Vitest, fresh. `addWatchFile` will not do there: Vite keeps a module's transform
 * when the watched file is also imported, and the extra edges would turn hot updates into full reloads.
 */
export class ViteServerSync {
  readonly #served = new Served();
  readonly #sources = new Map<string, { readonly text: string; readonly outcome: string | undefined }>();
  readonly #watched = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #isPolling = false;

  constructor(
    private readonly watcher: ViteWatcher,
    private readonly expander: Expander,
  ) {
    watcher.on('all', (_, file) => {
      // Vite itself asks for this one again.
      this.#sources.delete(path.resolve(file));
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#refresh(), SETTLE_MS).unref();
    });
  }

  add(file: string, text: string, expansion: ExpandedFile): void {
    this.#served.add(path.resolve(file), expansion.dependencies);
    this.#sources.set(path.resolve(file), { text, outcome: printedForm(expansion) });
    const places = placesOf(expansion.dependencies).filter((place) => !this.#watched.has(place));
    for (const place of places) this.#watched.add(place);
    if (places.length > 0) this.watcher.add(places);
    // Vite's watcher passes over `node_modules`, and so may tell nothing of an install.
    if (this.#isPolling || !expansion.dependencies.searches.some(({ kind }) => kind === 'packages')) return;
    this.#isPolling = true;
    poll(() => this.#refresh());
  }

  /** Only a file whose output is different counts as changed. */
  #refresh(): void {
    for (const file of this.#served.takeStale()) {
      const before = this.#sources.get(file);
      if (!before) continue;
      const expansion = expandAnyFile(this.expander, file, before.text);
      if (expansion) this.add(file, before.text, expansion);
      if (printedForm(expansion) !== before.outcome) this.watcher.emit('change', file);
    }
  }
}

interface PluginControls {
  readonly onServer: (server: ViteServerSync) => void;
  /** Vite bundles a worker outside watch mode, and then watches the files that this bundle asked for. */
  readonly onWatchedWorker: () => void;
  /** Vite bundles each worker apart, without the plugins of the page. */
  readonly newPlugin: () => object;
}

export function viteHooks(
  expander: Expander,
  { onServer, onWatchedWorker, newPlugin }: PluginControls,
): object {
  return {
    config({ root = '.' }: { root?: string }): object {
      const { manifest } = packageOf(path.resolve(root, 'package.json'));
      return {
        // Vite's scan sees the code before expansion, and would reload the page on meeting the runtime.
        optimizeDeps: { include: [runtimePackageOf(manifest), helperModuleOf(manifest)] },
        worker: { plugins: () => [newPlugin()] },
      };
    },
    configResolved({ isWorker, build }: { isWorker?: boolean; build: { watch?: object | null } }): void {
      if (isWorker && build.watch) onWatchedWorker();
    },
    configureServer({ watcher }: { watcher: ViteWatcher }): void {
      onServer(new ViteServerSync(watcher, expander));
    },
    // Vue's plugin reads the file by itself, and would find no change where only the expansion has one.
    handleHotUpdate(update: HotUpdate): void {
      if (!COMPONENT_FILE.test(update.file)) return;
      const { read } = update;
      update.read = async () => {
        const text = await read();
        const result = expandAnyFile(expander, update.file, text)?.result;
        return result === undefined || result instanceof Error ? text : result.code;
      };
    },
    configureVitest(vitest: VitestContext): void {
      expander.isForTests = true;
      // Vitest's cache on disk follows only a file's own text.
      const define = vitest.defineCacheKeyGenerator ?? vitest.experimental_defineCacheKeyGenerator;
      define?.(({ sourceCode }) => (sourceCode.includes(MACRO_MODULE) ? false : undefined));
    },
  };
}
