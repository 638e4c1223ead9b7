import path from 'node:path';
import { fileURLToPath } from 'node:url';

const MAX_FRAMES = 100;
const LOADER = /^node:internal\/modules\/|[/\\]jest-runtime[/\\]/;

function callSites(): NodeJS.CallSite[] {
  // oxlint-disable-next-line typescript/unbound-method -- it is only put back
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Object.assign(Error, {
      prepareStackTrace: (_: Error, sites: unknown) => sites,
      stackTraceLimit: MAX_FRAMES,
    });
    const sites: unknown = new Error().stack;
    return Array.isArray(sites) ? sites : [];
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/** The place that the module which is running has reached. Nearer frames may be a helper in another package. */
export function runningModule(): { file: string; line: number } | undefined {
  let place: { file: string; line: number } | undefined;
  for (const site of callSites()) {
    const name = site.getFileName() ?? '';
    if (LOADER.test(name)) break;
    const file = name.startsWith('file:') ? fileURLToPath(name) : name;
    if (path.isAbsolute(file)) place = { file, line: site.getLineNumber() ?? 0 };
  }
  return place;
}
