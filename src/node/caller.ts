// Tells from the call stack which module's code is registering a plugin.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { realPath } from '../files/paths.js';
import { callSites } from '../runtime/inventory/reruns.js';

const LOADER = /^node:internal\/modules\/|[/\\]jest-runtime[/\\]/;

export interface Callers {
  /** The outermost comes last. Nearer ones may be helpers in another package. */
  readonly places: readonly { readonly file: string; readonly line: number }[];
  /** Whether the outermost is the top level of a module, and not a callback. */
  readonly isModuleRun: boolean;
}

export function callers(): Callers {
  const places: Callers['places'][number][] = [];
  let isTopLevel = false;
  for (const site of callSites()) {
    const name = site.getFileName() ?? '';
    if (LOADER.test(name)) return { places, isModuleRun: true };
    const file = name.startsWith('file:') ? fileURLToPath(name) : name;
    if (!path.isAbsolute(file)) continue;
    places.push({ file: realPath(file), line: site.getLineNumber() ?? 0 });
    // After a top-level `await` no loader is on the stack, but the running function is still the whole file.
    isTopLevel =
      !site.getFunctionName() && site.getEnclosingLineNumber() === 1 && site.getEnclosingColumnNumber() === 1;
  }
  return { places, isModuleRun: isTopLevel };
}
