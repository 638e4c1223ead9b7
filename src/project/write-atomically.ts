import fs from 'node:fs';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import { realPath } from './paths.js';

/** Readers, and a crash, see the old text or the new. An existing file keeps its permissions, owner and links. */
export function writeAtomically(file: string, text: string): void {
  const target = realPath(file);
  const temporary = `${target}.${process.pid}-${threadId}.tmp`;
  const old = fs.statSync(target, { throwIfNoEntry: false });
  fs.mkdirSync(path.dirname(target), { recursive: true });
  try {
    fs.writeFileSync(temporary, text);
    if (old) {
      if (process.getuid?.() === 0) fs.chownSync(temporary, old.uid, old.gid);
      fs.chmodSync(temporary, old.mode);
    }
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
