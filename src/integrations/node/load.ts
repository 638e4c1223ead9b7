import { fileURLToPath } from 'node:url';
import { expandedSource } from './expanded-source.js';

export interface LoadContext {
  readonly conditions?: readonly string[];
  readonly source?: string | undefined;
}

export type NextLoad<R> = (url: string, context: LoadContext) => R;

/** The file that a URL names. tsx may have put a query into its path. */
export function fileOf(url: string): string | undefined {
  return url.startsWith('file:') ? fileURLToPath(url.replace(/%3F.*/, '')) : undefined;
}

/**
 * The `load` hook. It hands the expanded text down the chain, where Node's own step takes it in place of the file.
 * So another hook, such as tsx's, gets that text whether it was registered before this one or after.
 */
export function expandingLoad<R>(url: string, context: LoadContext, nextLoad: NextLoad<R>): R {
  const file = fileOf(url);
  // `require` reads the file by itself: see commonjs.ts.
  const source = file && !context.conditions?.includes('require') ? expandedSource(file) : undefined;
  return nextLoad(url, source === undefined ? context : { ...context, source });
}
