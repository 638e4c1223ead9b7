import fs from 'node:fs';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import { realPath } from './paths.js';

/** What Windows says while another program, such as a virus scanner or a reader of the old text, has a file open. */
const BUSY_CODES = new Set(['EPERM', 'EACCES', 'EBUSY']);
/** The pauses between tries, in milliseconds: about two and a half seconds in all. */
const PAUSES = [5, 10, 20, 40, 80, 160, 320, 640, 1280];

/** `fs.renameSync`, except that on Windows it waits for a busy file. */
export function renamePatiently(from: string, to: string): void {
  for (const pause of process.platform === 'win32' ? PAUSES : []) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!BUSY_CODES.has((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  fs.renameSync(from, to);
}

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
    renamePatiently(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
