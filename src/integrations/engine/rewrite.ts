// What an expansion did to a file's syntax tree, as JSON, so that another process can do the same without expanding.
// A macro changes only the top-level statement that it stands in, and adds others.
import type { BabelFile } from '@babel/core';
import * as t from '@babel/types';

/** A statement that stays as it was parsed, with the offsets of the comments that it has now. */
type Kept = readonly [index: number, leading: readonly number[], trailing: readonly number[]];

export interface Rewrite {
  /** The offset of each statement before the expansion. */
  readonly starts: readonly unknown[];
  readonly body: readonly (Kept | t.Statement)[];
}

const startsOf = (list: readonly { start?: number | null }[] | null | undefined): number[] =>
  list?.map(({ start }) => start ?? -1) ?? [];

/** Call this before the expansion, and its result after. `touched` are the nodes at which macros stood. */
export function watchRewrite({
  ast: { program },
}: BabelFile): (touched: readonly t.Node[]) => Rewrite | undefined {
  const before = [...program.body];
  const starts = startsOf(before);
  const ends = before.map(({ end }) => end!);
  return (touched) => {
    // An earlier plugin has added a statement, and may have changed others.
    if (starts.includes(-1)) return undefined;
    const changed = new Set(touched.map(({ end }) => ends.findIndex((statementEnd) => end! <= statementEnd)));
    const indexes = new Map(before.map((statement, index) => [statement, index]));
    const body = program.body.map((statement): Kept | t.Statement => {
      const index = indexes.get(statement);
      if (index === undefined || changed.has(index)) return statement;
      return [index, startsOf(statement.leadingComments), startsOf(statement.trailingComments)];
    });
    return { starts, body };
  };
}

/** Gives `false`, and changes nothing, if the tree is not the one that was rewritten. It uses up `rewrite`. */
export function applyRewrite({ ast, scope }: BabelFile, { starts, body }: Rewrite): boolean {
  const { body: statements } = ast.program;
  if (startsOf(statements).join() !== starts.join()) return false;
  // Neighbours share a comment, and Babel prints it once only if it is one object.
  const comments = new Map(ast.comments?.map((comment) => [comment.start, comment]));
  const shared = (list: readonly t.Comment[]): t.Comment[] =>
    list.map((one) => comments.get(one.start) ?? one);
  const rewritten = body.map((entry) => {
    if ('type' in entry) {
      t.traverseFast(entry, (node) => {
        if (node.leadingComments) node.leadingComments = shared(node.leadingComments);
        if (node.trailingComments) node.trailingComments = shared(node.trailingComments);
      });
      return entry;
    }
    const [leadingComments, trailingComments] = [entry[1], entry[2]].map((list) =>
      list.flatMap((start) => comments.get(start) ?? []),
    );
    return Object.assign(statements[entry[0]]!, { leadingComments, trailingComments });
  });
  // babel-plugin-macros is walking this very list.
  statements.length = 0;
  for (const statement of rewritten) statements.push(statement);
  scope.crawl();
  return true;
}
