import type { Node, SourceFile } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { descendants, membersOf } from './syntax.js';

/** The rest of a line, if it holds a doc comment and goes on to the declaration. */
const INLINE_DOC = /^[ \t]*\/\*\*(?:(?!\*\/)[^])*\*\/[ \t]*$/;

/**
 * The emitter drops a doc comment that shares a line with what precedes it, or gives it to the previous member.
 * Returns the offsets, in order, at which a line break prevents that.
 */
export function missingLineBreaks(source: SourceFile): number[] {
  const declarationsIn = (node: Node): readonly Node[] =>
    ast.isSourceFile(node) || ast.isModuleBlock(node) ? node.statements : membersOf(node);
  const declarations = new Set([...descendants(source)].flatMap(declarationsIn));
  return [...declarations]
    .filter((node) => node.pos > 0 && INLINE_DOC.test(source.text.slice(node.pos, node.getStart())))
    .map(({ pos }) => pos)
    .sort((a, b) => a - b);
}

export function withLineBreaks(text: string, offsets: readonly number[]): string {
  return [0, ...offsets].map((start, index) => text.slice(start, offsets[index])).join('\n');
}

/** The place in the user's text, for an offset in the result of `withLineBreaks`. */
export function offsetBeforeBreaks(offset: number, offsets: readonly number[]): number {
  return offset - offsets.filter((inserted, index) => inserted + index < offset).length;
}
