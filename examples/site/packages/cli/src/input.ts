import { isUtf8 } from 'node:buffer';
import fs from 'node:fs/promises';
import path from 'node:path';
import { glob } from 'tinyglobby';

/** The files at any depth, in a fixed order, less hidden ones and those in the `excluded` folders. */
export async function listFiles(folder: string, excluded: string[]): Promise<string[]> {
  const stats = await fs.stat(folder).catch(() => undefined);
  if (!stats?.isDirectory()) throw new Error(`"${folder}" is not a folder.`);
  const overlap = excluded.find((other) => isWithin(other, folder));
  if (overlap !== undefined) throw new Error(`"${overlap}" holds the input. Write to another folder.`);
  const files = await glob('**', { cwd: folder, ignore: '**/node_modules' });
  return files.filter((file) => !excluded.some((other) => isWithin(other, path.join(folder, file)))).sort();
}

function isWithin(folder: string, file: string): boolean {
  return path.join(path.resolve(file), path.sep).startsWith(path.join(path.resolve(folder), path.sep));
}

/** Reads UTF-8, or UTF-16 with a byte-order mark. The text has no mark, and its lines end in `\n`. */
export function decodeText(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes('\0') || (encoding === 'utf-8' && !isUtf8(bytes)))
    throw new Error('Its encoding is unknown. Save it as UTF-8.');
  return text.replace(/\r\n?/g, '\n');
}
