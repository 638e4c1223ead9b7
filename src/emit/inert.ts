// Much of the generated code is of no concern to Babel's other plugins, and yet visiting it is most of their work.
// So it is printed at once, and stands in the tree as one name whose text is all of that code.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { verbatim } from './syntax.js';

const ES5_TYPES = new Set(
  [
    'Array Assignment Binary Call Conditional Function Logical Member New Object Sequence Unary Update'
      .split(' ')
      .map((kind) => `${kind}Expression`),
    'Block Break Continue Empty Expression For ForIn If Return Switch Throw While'
      .split(' ')
      .map((kind) => `${kind}Statement`),
    ['StringLiteral', 'NumericLiteral', 'BooleanLiteral', 'NullLiteral', 'Identifier', 'ObjectProperty'],
    ['FunctionDeclaration', 'VariableDeclaration', 'VariableDeclarator', 'SwitchCase'],
  ].flat(),
);
const LATER_OPERATORS = new Set(['**', '**=', '??', '??=', '&&=', '||=']);

const selfContained = new WeakSet<t.Node>();

/** Promises that this function names no variable from outside it, and holds no code of the user's. */
export function markSelfContained(fn: t.Expression): t.Expression {
  selfContained.add(fn);
  return fn;
}

/** Whether a preset for old engines would leave this node as it is. */
function isEs5(node: t.Node): boolean {
  if (!ES5_TYPES.has(node.type)) return false;
  if (node.type === 'VariableDeclaration') return node.kind === 'var';
  if (node.type === 'ObjectProperty') return !node.computed && !node.shorthand;
  if (node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration')
    return !node.async && !node.generator;
  return !('operator' in node && LATER_OPERATORS.has(node.operator));
}

function isEs5Throughout(root: t.Node): boolean {
  let isPlain = true;
  t.traverseFast(root, (node) => void (isPlain &&= isEs5(node)));
  return isPlain;
}

function isData(node: t.Node | null): boolean {
  switch (node?.type) {
    case 'ArrayExpression':
      return node.elements.every(isData);
    case 'ObjectExpression':
      return node.properties.every((one) => one.type === 'ObjectProperty' && isEs5(one) && isData(one.value));
    case 'UnaryExpression':
      return isData(node.argument);
    default:
      return node !== null && node.type.endsWith('Literal') && isEs5(node);
  }
}

function isInert(node: t.Node): boolean {
  if (node.type === 'ArrayExpression' || node.type === 'ObjectExpression') return isData(node);
  return selfContained.has(node) && isEs5Throughout(node);
}

/** Babel prints what is inside these one level further in. */
function indents(node: t.Node): boolean {
  if (node.type === 'VariableDeclaration') return node.declarations.length > 1;
  return /^(BlockStatement|ObjectExpression|ClassBody|Switch|TSModuleBlock)/.test(node.type);
}

/** The children that are printed first in their parent. */
const FIRST_KEYS = new Set(['callee', 'object', 'left', 'test', 'tag', 'expressions']);

interface Place {
  readonly depth: number;
  /** Whether a statement or an arrow's body may begin here, where `{` and `function` mean something else. */
  readonly isAtStart: boolean;
}

function asText(node: t.Node, { depth, isAtStart }: Place, print: (node: t.Node) => string): t.Identifier {
  const code = print(node).replaceAll('\n', `\n${'  '.repeat(depth)}`);
  return verbatim(isAtStart && node.type !== 'ArrayExpression' ? `(${code})` : code);
}

function printWithin(parent: t.Node, place: Place, print: (node: t.Node) => string): void {
  const fields = parent as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>;
  const depth = place.depth + Number(indents(parent));
  for (const key of t.VISITOR_KEYS[parent.type] ?? []) {
    const isAtStart = key === 'expression' || key === 'body' || (place.isAtStart && FIRST_KEYS.has(key));
    const visit = (child: t.Node | null): t.Node | null => {
      // What has a place in the source is the user's, or another macro's result.
      if (!child || child.loc) return child;
      if (isInert(child)) return asText(child, { depth, isAtStart }, print);
      printWithin(child, { depth, isAtStart }, print);
      return child;
    };
    const field = fields[key];
    if (Array.isArray(field)) field.forEach((child, index) => (field[index] = visit(child)));
    else if (field) fields[key] = visit(field);
  }
}

/** Turns into text the literals of plain data and the self-contained functions of ES5 in a node that a macro made `at` a place. */
export function printInertCode(generated: t.Node, at: NodePath, print: (node: t.Node) => string): void {
  const depth = at.getAncestry().filter(({ node }, index) => index > 0 && node && indents(node)).length;
  printWithin(generated, { depth, isAtStart: true }, print);
}
