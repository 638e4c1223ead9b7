// Much of the generated code is of no concern to Babel's other plugins, and yet visiting it is most of their work.
// So it leaves the tree while they run, and a name stands in its place.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { identifier } from './syntax.js';

export const STAND_IN = '$dynkit$';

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

/** Calls `visit` with each child of `node`, and a way to put another in its place. */
function eachChild(node: t.Node, visit: (child: t.Node, replace: (other: t.Node) => void) => void): void {
  const fields = node as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>;
  const keys = node.type === 'ArrayPattern' ? ['elements', 'decorators'] : t.VISITOR_KEYS[node.type];
  for (const key of keys ?? []) {
    const field = fields[key];
    if (Array.isArray(field))
      field.forEach((child, index) => child && visit(child, (other) => (field[index] = other)));
    else if (field) visit(field, (other) => (fields[key] = other));
  }
}

/** One file's inert code: literals that hold only data, and self-contained functions in ES5. */
export class InertCode {
  readonly #byStandIn = new Map<string, t.Node>();

  /** Takes it out of a node that a macro made. */
  takeFrom(generated: t.Node): void {
    eachChild(generated, (child, replace) => {
      // What has a place in the source is the user's, or another macro's result.
      if (child.loc) return;
      if (!isInert(child)) return this.takeFrom(child);
      const name = `${STAND_IN}${this.#byStandIn.size}`;
      this.#byStandIn.set(name, child);
      replace(identifier(name));
    });
  }

  /** Stand-ins are found by name, since plugins move and copy nodes. */
  putBack(program: NodePath<t.Program>): void {
    const originals = this.#byStandIn;
    if (originals.size === 0) return;
    const missing = new Set(originals.keys());
    const visit: Parameters<typeof eachChild>[1] = (child, replace) => {
      if (child.type !== 'Identifier' || !originals.has(child.name)) return eachChild(child, visit);
      missing.delete(child.name);
      replace(originals.get(child.name)!);
    };
    eachChild(program.node, visit);
    if (missing.size === 0) return;
    // A newer Babel has kinds of node that the quick walk does not know.
    program.traverse({
      Identifier({ node, container, key }) {
        if (originals.has(node.name)) Reflect.set(container!, key!, originals.get(node.name));
      },
    });
  }
}
