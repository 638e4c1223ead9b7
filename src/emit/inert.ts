// Much of the generated code is of no concern to Babel's other plugins, and yet visiting it is most of their work.
// So it is printed at once, and stands in the tree as one name whose text is all of that code.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { printSealed } from './print.js';
import { isSealed, type SyntaxLevel } from './sealed.js';
import { identifier } from './syntax.js';

export interface TextPrinter {
  /** The syntax that no plugin would change. */
  readonly level: SyntaxLevel;
  /** The names that are declared in text. */
  readonly hidden: ReadonlySet<string>;
  /** A source map counts each further line of a text as the next line of the user's, so such a text must have only one. */
  readonly isOneLine: boolean;
}

/** Babel prints what is inside these one level further in. */
function indents(node: t.Node): boolean {
  if (node.type === 'VariableDeclaration') return node.declarations.length > 1;
  return /^(BlockStatement|ObjectExpression|ClassBody|Switch|TSModuleBlock)/.test(node.type);
}

const WORTH_PRINTING = new Set([
  'ArrayExpression',
  'ObjectExpression',
  'FunctionExpression',
  'ArrowFunctionExpression',
]);

/** The children that are printed first in their parent. */
const FIRST_KEYS = new Set(['callee', 'object', 'left', 'test', 'tag', 'expressions']);
/** The children that may be an arrow function without parentheses. */
const LOOSE_KEYS = new Set(['arguments', 'elements', 'value', 'init', 'body']);

interface Place {
  readonly depth: number;
  /** Whether a statement or an arrow's body may begin here, where `{` and `function` mean something else. */
  readonly isAtStart: boolean;
}

function asText(node: t.Node, key: string, { depth, isAtStart }: Place, printer: TextPrinter): t.Identifier {
  const code = printSealed(node, printer.isOneLine ? undefined : depth);
  const needsParentheses =
    node.type === 'ArrowFunctionExpression'
      ? !LOOSE_KEYS.has(key)
      : isAtStart && node.type !== 'ArrayExpression';
  // Babel's printer writes a name as it is, and its plugins see nothing in one.
  return identifier(needsParentheses ? `(${code})` : code);
}

function printWithin(parent: t.Node, outer: Place, printer: TextPrinter): void {
  const fields = parent as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>;
  const depth = outer.depth + Number(indents(parent));
  for (const key of t.VISITOR_KEYS[parent.type] ?? []) {
    const isAtStart = key === 'expression' || key === 'body' || (outer.isAtStart && FIRST_KEYS.has(key));
    const visit = (child: t.Node | null): t.Node | null => {
      // What has a place in the source is the user's, or another macro's result.
      if (!child || child.loc) return child;
      if (WORTH_PRINTING.has(child.type) && isSealed(child, printer.level, printer.hidden))
        return asText(child, key, { depth, isAtStart }, printer);
      printWithin(child, { depth, isAtStart }, printer);
      return child;
    };
    const field = fields[key];
    if (Array.isArray(field)) field.forEach((child, index) => (field[index] = visit(child)));
    else if (field) fields[key] = visit(field);
  }
}

/** Turns into text the sealed literals and functions in a node that a macro made `at` a place. */
export function printInertCode(generated: t.Node, at: NodePath, printer: TextPrinter): void {
  const depth = at.getAncestry().filter(({ node }, index) => index > 0 && node && indents(node)).length;
  printWithin(generated, { depth, isAtStart: true }, printer);
}

const declaredBy = (statements: readonly t.Statement[]): string[] =>
  statements.flatMap((statement) => Object.keys(t.getOuterBindingIdentifiers(statement)));

/**
 * Joins the first `hoisted` statements into one text, as far as they are sealed, and gives the names that it declares.
 * That is only for a build in which no plugin rewrites imports, or drops what looks unused.
 */
export function printInertHead({ body }: t.Program, hoisted: readonly t.Statement[]): Set<string> {
  const hidden = new Set(declaredBy(hoisted));
  const isInert = (one: t.Statement, index: number): boolean =>
    one === body[index] && (t.isImportDeclaration(one) || isSealed(one, 'any', hidden));
  const firstOther = hoisted.findIndex((one, index) => !isInert(one, index));
  const head = body.splice(0, firstOther < 0 ? hoisted.length : firstOther);
  const declares = declaredBy(head);
  if (head.length > 0) {
    const code = head
      .map((one) => printSealed(one, 0))
      .join('\n')
      .replace(/;$/, '');
    body.unshift({ type: 'ExpressionStatement', expression: identifier(code), extra: { declares } });
  }
  return new Set(declares);
}
