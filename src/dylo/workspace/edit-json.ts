import { readFileSync } from 'node:fs';
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { compareText } from '../../files/paths.js';
import { writeAtomically } from '../../files/write-atomically.js';
import { manifestFile } from '../manifest.js';

/** A path of keys, and the value to put there; `undefined` removes the key. */
export type Change = readonly [keys: readonly string[], value: unknown];

const endOf = ({ offset, length }: Node): number => offset + length;
const keyOf = (property: Node): string => property.children![0]!.value as string;

function splice(text: string, start: number, end: number, inserted: string): string {
  return text.slice(0, start) + inserted + text.slice(end);
}

function spaceBefore(text: string, offset: number): string {
  let start = offset;
  while (/\s/.test(text[start - 1] ?? '')) start--;
  return text.slice(start, offset);
}

function remove(text: string, property: Node): string {
  const object = property.parent!;
  const siblings = object.children!;
  const index = siblings.indexOf(property);
  if (siblings.length === 1) return splice(text, object.offset, endOf(object), '{}');
  return index > 0
    ? splice(text, endOf(siblings[index - 1]!), endOf(property), '')
    : splice(text, property.offset, siblings[1]!.offset, '');
}

/** jsonc-parser's own `modify` would reformat the lines around a change. */
function applyChange(text: string, [keys, value]: Change): string {
  const root = parseTree(text)!;
  const existing = findNodeAtLocation(root, [...keys]);
  if (value === undefined) return existing ? remove(text, existing.parent!) : text;
  const key = keys.at(-1)!;
  const object = findNodeAtLocation(root, keys.slice(0, -1));
  const siblings = object?.type === 'object' ? object.children! : [];
  if (siblings.length === 0) return applyChange(text, [keys.slice(0, -1), { [key]: value }]);

  const gap = spaceBefore(text, siblings[0]!.offset);
  const indent = /[^\n]*$/.exec(spaceBefore(text, root.children![0]!.offset))![0];
  const json = gap.includes('\n')
    ? JSON.stringify(value, null, indent).replaceAll('\n', gap.slice(gap.search(/\r?\n[^\n]*$/)))
    : JSON.stringify(value);
  if (existing) return splice(text, existing.offset, endOf(existing), json);
  const [firstKey, firstValue] = siblings[0]!.children!;
  const property = JSON.stringify(key) + text.slice(endOf(firstKey!), firstValue!.offset) + json;
  // Package managers keep dependencies sorted.
  const next = object === root ? undefined : siblings.find((sibling) => compareText(keyOf(sibling), key) > 0);
  if (next) return splice(text, next.offset, next.offset, `${property},${gap}`);
  const end = endOf(siblings.at(-1)!);
  return splice(text, end, end, `,${gap}${property}`);
}

/** Changes a package.json in place, leaving every other byte as it was. */
export function editManifest(directory: string, changes: readonly Change[]): void {
  const file = manifestFile(directory);
  const before = readFileSync(file, 'utf8');
  // A space keeps the offsets, and is JSON where a byte-order mark is not.
  const edited = changes.reduce(applyChange, before.replace(/^\uFEFF/, ' '));
  const after = before.startsWith('\uFEFF') ? `\uFEFF${edited.slice(1)}` : edited;
  if (after !== before) writeAtomically(file, after);
}
