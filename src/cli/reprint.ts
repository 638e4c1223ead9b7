import type { BabelFile } from '@babel/core';
import type * as t from '@babel/types';

/** A top-level statement as the user wrote it, with the blank lines and comments around it. */
interface Original {
  readonly index: number;
  readonly shape: string;
  readonly before: string;
  readonly text: string;
  readonly after: string;
}

const REST_OF_LINE = /[ \t]*(\/\/.*|\/\*.*?\*\/[ \t]*)?(\r?\n|$)/y;

function shapeOf(node: t.Node): string {
  return JSON.stringify(node, (key, value: unknown) =>
    key === 'loc' || key.endsWith('Comments') ? undefined : typeof value === 'bigint' ? String(value) : value,
  );
}

function generate(statement: t.Statement): string {
  // The user's Babel made the tree, so it must print it.
  const { transformFromAstSync, types } = require('@babel/core') as typeof import('@babel/core');
  const bare = { ...statement, leadingComments: null, trailingComments: null };
  const options = { configFile: false, babelrc: false, browserslistConfigFile: false, compact: false };
  return transformFromAstSync(types.program([bare], [], 'module'), undefined, options)!.code!;
}

/**
 * Call this before a file is transformed, and its result afterwards. Babel would drop blank lines and change the
 * layout, so this prints the statements that did not change as they were written.
 */
export function prepareReprint({ ast: { program }, code }: BabelFile): () => string {
  const restOfLine = (from: number): string => {
    REST_OF_LINE.lastIndex = from;
    return REST_OF_LINE.exec(code)?.[0] ?? '';
  };
  const originals = new Map<t.Node, Original>();
  let end = program.body[0]?.start ?? code.length;
  const head = code.slice(0, end);
  for (const [index, node] of program.body.entries()) {
    const [before, text] = [code.slice(end, node.start!), code.slice(node.start!, node.end!)];
    const after = restOfLine(node.end!);
    originals.set(node, { index, shape: shapeOf(node), before, text, after });
    end = node.end! + after.length;
  }
  return () => {
    const gaps = [...originals.values()].map(({ before }) => before);
    let printedGaps = 0;
    const gapsUpTo = (index: number): string => gaps.slice(printedGaps, (printedGaps = index + 1)).join('');
    const statements = program.body.map((node) => {
      const original = originals.get(node);
      if (!original) return `${generate(node)}\n`;
      const text = shapeOf(node) === original.shape ? original.text : generate(node);
      return gapsUpTo(Math.max(original.index, printedGaps - 1)) + text + (original.after || '\n');
    });
    return [head, ...statements, gapsUpTo(gaps.length), code.slice(end)].join('').trimEnd();
  };
}
