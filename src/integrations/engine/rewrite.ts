// What an expansion did to a file's syntax tree, as JSON, so that another process can do the same without expanding.
// A macro changes only the top-level statement that it stands in, and adds others.
import type { BabelFile } from '@babel/core';
import * as t from '@babel/types';
import { updateScopes } from '../../emit/scope-update.js';

/** A statement that stays as it was parsed, with the offsets of the comments that it has now. */
type Kept = readonly [index: number, leading: readonly number[], trailing: readonly number[]];

export interface Rewrite {
  /** The offset of each statement before the expansion. */
  readonly starts: readonly unknown[];
  readonly body: readonly (Kept | t.Statement)[];
}

const startsOf = (list: readonly { start?: number | null }[] | null | undefined): number[] =>
  list?.map(({ start }) => start ?? -1) ?? [];

/** Call this before the expansion, and its result after, with the statements that it left alone. */
export function watchRewrite({
  ast: { program },
}: BabelFile): (kept: ReadonlySet<t.Node>) => Rewrite | undefined {
  const starts = startsOf(program.body);
  const indexes = new Map(program.body.map((statement, index) => [statement, index]));
  return (kept) => {
    // An earlier plugin has added a statement, and may have changed others.
    if (starts.includes(-1)) return undefined;
    const body = program.body.map((statement): Kept | t.Statement =>
      kept.has(statement)
        ? [indexes.get(statement)!, startsOf(statement.leadingComments), startsOf(statement.trailingComments)]
        : statement,
    );
    return { starts, body };
  };
}

/** Gives `false`, and changes nothing, if the tree is not the one that was rewritten. It uses up `rewrite`. */
export function applyRewrite({ ast, path }: BabelFile, { starts, body }: Rewrite): boolean {
  const { body: statements } = ast.program;
  if (startsOf(statements).join() !== starts.join()) return false;
  // Neighbours share a comment, and Babel prints it once only if it is one object.
  const comments = new Map(ast.comments?.map((comment) => [comment.start, comment]));
  const shared = (list: readonly t.Comment[]): t.Comment[] =>
    list.map((one) => comments.get(one.start) ?? one);
  const rewritten = body.map((entry) => {
    if ('type' in entry) {
      t.traverseFast(entry, (node) => {
        // JSON writes `null` for the value of `1e999`.
        if (t.isNumericLiteral(node) && !Number.isFinite(node.value))
          node.value = node.extra!.rawValue = Infinity;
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
  const kept = new Set(body.flatMap((entry) => ('type' in entry ? [] : statements[entry[0]]!)));
  // babel-plugin-macros is walking this very list.
  statements.length = 0;
  for (const statement of rewritten) statements.push(statement);
  updateScopes(path, kept, true);
  return true;
}
