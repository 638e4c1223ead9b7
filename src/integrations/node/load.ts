import { fileURLToPath } from 'node:url';
import { expandedSource } from './expanded-source.js';

export interface LoadContext {
  readonly conditions?: readonly string[];
  readonly source?: string | undefined;
}

interface Loaded {
  readonly format?: string | undefined;
  readonly source?: unknown;
  readonly shouldBeReloadedByCJSLoader?: boolean;
}

export type NextLoad = (url: string, context: LoadContext) => Loaded | Promise<Loaded>;

/** The file that a URL names. tsx may have put a query into its path. */
export function fileOf(url: string): string | undefined {
  return url.startsWith('file:') ? fileURLToPath(url.replace(/%3F.*/, '')) : undefined;
}

/**
 * The `load` hook. It hands the expanded text down the chain, where Node's own step takes it in place of the file.
 * So another hook, such as tsx's, gets that text whether it was registered before this one or after.
 */
export function expandingLoad(url: string, context: LoadContext, nextLoad: NextLoad): ReturnType<NextLoad> {
  const file = fileOf(url);
  const source = file && expandedSource(file);
  const loading = nextLoad(url, source ? { ...context, source } : context);
  if (context.conditions?.includes('require')) return loading;
  // Node runs a CommonJS module that comes with its text outside the CommonJS loader. tsx would then not compile it,
  // and its `require` would have no cache. So it is sent to that loader, where commonjs.ts expands it.
  const settle = (loaded: Loaded): ReturnType<NextLoad> => {
    if (loaded.format === 'commonjs-typescript') return { ...loaded, shouldBeReloadedByCJSLoader: true };
    const isOurText = source && loaded.format === 'commonjs' && loaded.source === source;
    return isOurText ? nextLoad(url, { ...context, source: undefined }) : loaded;
  };
  return loading instanceof Promise ? loading.then(settle) : settle(loading);
}
