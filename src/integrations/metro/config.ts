import os from 'node:os';
import path from 'node:path';
import type { PluginOptions } from '../../expand/options.js';
import { findChange } from '../../inputs/dependencies.js';
import { Problem } from '../../model/problem.js';
import { shortHash } from '../../files/hash.js';
import { Served } from '../freshness/served.js';
import type { Result, Settings } from './worker.js';

interface CacheStore {
  get(key: Buffer): Result | null | Promise<Result | null>;
  set(key: Buffer, value: Result): unknown;
  clear(): unknown;
}

interface MetroCache {
  readonly FileStore: new (options: { root: string }) => CacheStore;
}

interface Bundler {
  transformFile(...request: unknown[]): Promise<Result & { unstable_transformResultKey?: string }>;
}

interface Server {
  getBundler(): { getBundler(): Bundler };
}

interface MetroConfig {
  readonly projectRoot?: string;
  readonly transformerPath?: string;
  readonly transformer?: object;
  readonly cacheStores?: readonly CacheStore[] | ((cache: MetroCache) => readonly CacheStore[]);
  readonly server?: { readonly enhanceMiddleware?: (middleware: unknown, server: Server) => unknown };
}

/** Under a strict package manager, only Metro can see its own packages. */
function resolveFromMetro(name: string, { projectRoot = process.cwd() }: MetroConfig): string {
  const loaded = Object.keys(require.cache).filter((file) => /[\\/]metro(-config)?[\\/]src[\\/]/.test(file));
  try {
    return require.resolve(name, { paths: [projectRoot, ...loaded.map((file) => path.dirname(file))] });
  } catch {
    throw new Problem(
      `dynkit/metro cannot find ${name}.`,
      'Install Metro, and use the wrapper in metro.config.js.',
    );
  }
}

/** A store that has no entry where its entry is stale. */
function withoutStale(store: CacheStore): CacheStore {
  return {
    async get(key) {
      const result = await store.get(key);
      return result?.dynkit && findChange(result.dynkit.dependencies) ? null : result;
    },
    set: (key, value) => store.set(key, value),
    clear: () => store.clear(),
  };
}

/** The server compiles a file again when its time changes, but keeps the old module unless the result has a new key. */
function keepServerFresh(server: Server): void {
  const served = new Served();
  const bundler = server.getBundler().getBundler();
  const transformFile = bundler.transformFile.bind(bundler);
  bundler.transformFile = async (...request) => {
    const result = await transformFile(...request);
    if (!result.dynkit) return result;
    const { file, dependencies } = result.dynkit;
    served.add(file, dependencies);
    served.keepTouching();
    const key = `${result.unstable_transformResultKey}${shortHash(JSON.stringify(dependencies))}`;
    return { ...result, unstable_transformResultKey: key };
  };
}

export function withMacros(config: MetroConfig, options: PluginOptions): MetroConfig {
  const {
    transformerPath = 'metro-transform-worker',
    cacheStores = ({ FileStore }) => [new FileStore({ root: path.join(os.tmpdir(), 'metro-cache') })],
    server,
  } = config;
  const dynkit: Settings = { options, worker: resolveFromMetro(transformerPath, config) };
  return {
    ...config,
    transformerPath: path.join(__dirname, 'worker.js'),
    transformer: { ...config.transformer, dynkit },
    cacheStores:
      typeof cacheStores === 'function'
        ? (cache) => cacheStores(cache).map(withoutStale)
        : cacheStores.map(withoutStale),
    server: {
      ...server,
      enhanceMiddleware(middleware, started) {
        keepServerFresh(started);
        return server?.enhanceMiddleware?.(middleware, started) ?? middleware;
      },
    },
  };
}
