import type { Node } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { nameNodeOf } from '../../typescript/nodes.js';

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A stretch of `text`, with edits that do not overlap. */
export function edited(text: string, edits: readonly Edit[], start = 0, end = text.length): string {
  let written = '';
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    written += text.slice(start, edit.start) + edit.text;
    start = edit.end;
  }
  return written + text.slice(start, end);
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** Removes a node with the comments and space before it. */
export function removal({ pos, end }: Node): Edit {
  return { start: pos, end, text: '' };
}

export function withoutModifiers(node: Node, keywords: readonly string[]): Edit[] {
  return (node.getModifiers() ?? [])
    .filter((modifier) => keywords.includes(modifier.getText()))
    .map((modifier) => {
      const space = /^ ?/.exec(node.getSourceFile().text[modifier.end]!)![0];
      return { start: modifier.getStart(), end: modifier.end + space.length, text: '' };
    });
}

/** Names the class or function of an `export default` that has no name. */
export function withName(unit: Node, text: string, name: string): string {
  const isAnonymous = (ast.isClassDeclaration(unit) || ast.isFunctionDeclaration(unit)) && !nameNodeOf(unit);
  return isAnonymous
    ? text.replace(/\b(class|interface|function)\b(\s*\*)?/, (keyword) => `${keyword} ${name}`)
    : text;
}
