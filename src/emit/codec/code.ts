import template from '@babel/template';
import * as t from '@babel/types';
import { linearPattern, type Template } from '../../model/template.js';
import { type Data, toNode } from '../syntax.js';

type Piece = Data | t.Statement | readonly t.Statement[];

function nodesOf(pieces: readonly Piece[]): unknown[] {
  // An array is a list of statements or of arguments, and anything else is one value. Text is never parsed.
  return pieces.map((piece) => (Array.isArray(piece) ? piece.map(toNode) : toNode(piece as Data)));
}

// The `ast` forms capture no stack trace, which would be most of their cost.
export function statements(code: TemplateStringsArray, ...pieces: Piece[]): t.Statement[] {
  return template.statements.ast(code, ...nodesOf(pieces));
}

export function expression(code: TemplateStringsArray, ...pieces: Piece[]): t.Expression {
  return template.expression.ast(code, ...nodesOf(pieces));
}

/** Joins tests as a balanced tree, which stays shallow however many there are. */
export function joinTests(operator: '&&' | '||', tests: readonly t.Expression[]): t.Expression {
  if (tests.length < 2) return tests[0] ?? t.booleanLiteral(operator === '&&');
  const half = tests.length > 8 ? tests.length >> 1 : tests.length - 1;
  return t.logicalExpression(
    operator,
    joinTests(operator, tests.slice(0, half)),
    joinTests(operator, tests.slice(half)),
  );
}

export function matchTests(templates: readonly Template[], text: t.Expression): t.Expression[] {
  return templates
    .map(linearPattern)
    .map(({ source, flags }) => expression`${t.regExpLiteral(source, flags)}.test(${text})`);
}
