import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expandedSource } from './expanded-source.js';
import { fileOf } from './load.js';

/** A descriptor from which `text` can be read. Its file is gone once it is closed. */
function openText(text: string, open: typeof fs.openSync): number {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'dynkit-module-'));
  try {
    fs.writeFileSync(path.join(folder, 'source'), text);
    return open(path.join(folder, 'source'), 'r');
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function isCalledByLoader(): boolean {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 4;
  const { stack } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return String(stack).includes('node:internal/modules/esm/load');
}

/**
 * Hooks on another thread never see what an ES module imports, if `require` loaded that module. Node reads those files
 * by a `readFileSync` that cannot be replaced, but that opens them by `fs.openSync`, which can.
 */
export function hookRequiredModules(): void {
  const { openSync } = fs;
  fs.openSync = (target, ...rest) => {
    const file = target instanceof URL && isCalledByLoader() && fileOf(target.href);
    const text = file ? expandedSource(file) : undefined;
    return text === undefined ? openSync(target, ...rest) : openText(text, openSync);
  };
}
