// Whatever is sealed must mean the same once it is printed, so random trees of that syntax are printed and parsed again.
import fc from 'fast-check';
import { nodeRequire } from '../support/project';
import { rounds } from '../support/rounds';

const { printSealed } = nodeRequire('./dist/src/emit/print.js');
const { isSealed } = nodeRequire('./dist/src/emit/sealed.js');
const { parse } = nodeRequire('@babel/parser');
const t = nodeRequire('@babel/types');

const NAMES = ['a', 'b'];
const made = (build, ...parts) => fc.tuple(...parts).map((values) => build(...values));
const few = (item) => fc.array(item, { maxLength: 2 });
const among = (words) => fc.constantFrom(...words.split(' '));

const name = fc.constantFrom(...NAMES).map(t.identifier);
const UNITS = ['a', '"', "'", '\\', '\n', '\0', '\u2028', 'é', '😀', '\ud800'];
const text = fc.string({ unit: fc.constantFrom(...UNITS), maxLength: 4 });
const leaf = fc.oneof(
  name,
  text.map(t.stringLiteral),
  fc.constantFrom(0, 1, 1.5, 1e21, 1e-7, -1, true, null, 10n).map(t.valueToNode),
  fc.constant(0).map(() => t.regExpLiteral('a\\/[b]', 'u')),
);

const { statement } = fc.letrec((tie) => {
  const [value, inner] = [tie('expression'), tie('statement')];
  const depth = { maxDepth: 4, depthIdentifier: 'tree' };
  const block = few(inner).map(t.blockStatement);
  const body = made(
    t.blockStatement,
    few(inner),
    fc.boolean().map((isStrict) => (isStrict ? [t.directive(t.directiveLiteral('use strict'))] : [])),
  );
  const parameters = fc.constantFrom([], [t.identifier('a')]);
  const rest = fc.constant([t.restElement(t.identifier('b'))]);
  const list = few(fc.oneof(value, value.map(t.spreadElement)));
  const member = fc.oneof(
    made(t.memberExpression, value, name),
    made(t.memberExpression, value, value, fc.constant(true)),
  );
  const method = (build) =>
    fc.oneof(
      made(build, fc.constant('method'), value, parameters, body, fc.constant(true), fc.boolean()),
      made(build, fc.constant('get'), name, fc.constant([]), body),
    );
  const property = fc.oneof(
    made(t.objectProperty, fc.oneof(name, text.map(t.stringLiteral)), value),
    made(t.objectProperty, value, value, fc.constant(true)),
    value.map(t.spreadElement),
    method(t.objectMethod),
  );
  const secret = () => t.privateName(t.identifier('secret'));
  const classOf = (base, first, methods) =>
    t.classExpression(
      null,
      base,
      t.classBody([t.classPrivateProperty(secret(), t.binaryExpression('in', secret(), first)), ...methods]),
    );
  const variable = (kind, first) =>
    t.variableDeclaration(kind, [t.variableDeclarator(t.identifier('c'), first)]);
  return {
    expression: fc.oneof(
      depth,
      leaf,
      member,
      made(t.binaryExpression, among('+ - * / ** % < >= === != in instanceof | >>>'), value, value),
      made(t.logicalExpression, among('&& || ??'), value, value),
      made(t.unaryExpression, among('! - + typeof void'), value),
      made(t.updateExpression, among('++ --'), fc.oneof(name, member), fc.boolean()),
      made(t.assignmentExpression, among('= += ??='), fc.oneof(name, member), value),
      made(t.conditionalExpression, value, value, value),
      made(t.callExpression, value, list),
      made(t.newExpression, value, list),
      fc.tuple(value, value).map(t.sequenceExpression),
      list.map(t.arrayExpression),
      few(property).map(t.objectExpression),
      made(t.functionExpression, fc.constant(null), parameters, body),
      made(t.arrowFunctionExpression, parameters, fc.oneof(value, body)),
      made(t.arrowFunctionExpression, rest, value),
      value.map((one) => t.arrowFunctionExpression([], t.awaitExpression(one), true)),
      made(classOf, fc.option(value), value, few(method(t.classMethod))),
    ),
    statement: fc.oneof(
      depth,
      value.filter((one) => !t.isStringLiteral(one)).map(t.expressionStatement),
      made(t.ifStatement, value, inner, fc.option(inner, { freq: 2 })),
      made(t.whileStatement, value, inner),
      made(
        t.forStatement,
        value.map((one) => variable('var', one)),
        value,
        value,
        inner,
      ),
      made(t.forInStatement, name, value, inner),
      made(t.forOfStatement, name, value, inner),
      made(
        t.switchStatement,
        value,
        made(t.switchCase, fc.option(value), few(inner)).map((one) => [one]),
      ),
      made(t.tryStatement, block, made(t.catchClause, fc.option(name), block), fc.option(block)),
      value.map(t.throwStatement),
      block,
    ),
  };
});

const LAYOUT = /^(start|end|loc|extra|errors|\w+Comments|method|expression)$/;

/** What a tree means. Braces around a lone statement change nothing. */
function meaningOf(node) {
  if (Array.isArray(node)) return node.map(meaningOf);
  if (typeof node !== 'object' || node === null) return typeof node === 'bigint' ? String(node) : node;
  if (t.isIfStatement(node) && t.isBlockStatement(node.consequent) && node.consequent.body.length === 1)
    return meaningOf({ ...node, consequent: node.consequent.body[0] });
  const isSet = ([key, value]) =>
    key === 'value' || (value && value.length !== 0 && (!LAYOUT.test(key) || value.type));
  return Object.fromEntries(
    Object.entries(node)
      .filter(isSet)
      .map(([key, value]) => [key, meaningOf(value)]),
  );
}

test.each([0, undefined])('a sealed tree is the same tree once it is printed at depth %s', (depth) => {
  fc.assert(
    fc.property(statement, (tree) => {
      expect(isSealed(tree, 'any', new Set(NAMES))).toBe(true);
      const code = printSealed(tree, depth);
      expect(code).toMatch(depth === undefined ? /^[ -~]*$/ : /^[ -~\n]*$/);
      expect(meaningOf(parse(code).program.body)).toEqual([meaningOf(tree)]);
    }),
    { seed: 28, numRuns: rounds(200, 3000) },
  );
});

test('a call keeps its mark for bundlers, and a text is indented as far as its place', () => {
  const call = t.addComment(
    t.callExpression(t.identifier('a'), [t.valueToNode({ b: 1 })]),
    'leading',
    '#__PURE__',
  );
  expect(printSealed(call, 1)).toBe('/*#__PURE__*/a({\n    b: 1\n  })');
});
