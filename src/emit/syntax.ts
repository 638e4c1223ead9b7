// The one way to build syntax: a tagged template that reads as the code it makes.
// What is put into one is data or a node, and is never parsed, so users' text stays text.
import * as t from '@babel/types';
import { type Filling, parseTemplate, templateFiller } from './template.js';

/** A value in generated code. Nodes may stand anywhere in it, and a `Map` becomes an object literal. */
export type Data =
  | string
  | number
  | boolean
  | bigint
  | null
  | undefined
  | t.Expression
  | readonly Data[]
  | ReadonlyMap<string, Data>;

/** An array is a list of statements, arguments or parameters. For an array literal, pass `toNode([…])`. */
type Piece = Data | t.Statement | readonly (Data | t.Statement | t.SpreadElement)[];

/** A property's name, an expression for it, or a private name. */
export type Key = string | t.Expression | t.PrivateName;

/** A copy of a node does not have it. */
const IS_PLACED = Symbol('is placed');

function copyOf<N extends t.Node>(node: N): N {
  const isOwnName = node.type === 'Identifier' && !node.loc && !node.typeAnnotation;
  return isOwnName ? (identifier(node.name) as N) : t.cloneNode(node);
}

/** Babel's plugins cannot bear one node in two places, so from its second place on it is copied. */
function placed<N extends t.Node>(node: N & { [IS_PLACED]?: true }): N {
  if (node[IS_PLACED] && !t.isStatement(node as t.Node)) return copyOf(node);
  node[IS_PLACED] = true;
  return node;
}

function child(data: Data): t.Expression {
  return typeof data === 'object' && data !== null && 'type' in data ? placed(data) : toNode(data);
}

function nodesOf(pieces: readonly Piece[]): Filling[] {
  return pieces.map((piece) => (Array.isArray(piece) ? piece.map(child) : child(piece as Data)));
}

function parseExpression(code: string): t.Expression {
  return (parseTemplate(`(${code})`)[0] as t.ExpressionStatement).expression;
}

// After the semicolon, a leading string is a statement and no directive.
const fillStatements = templateFiller((code) => parseTemplate(`;${code}`).slice(1));
const fillStatement = templateFiller((code) => parseTemplate(code)[0]!);
const fillExpression = templateFiller(parseExpression);
const fillClass = templateFiller((code) => parseExpression(`class { ${code} }`));

export function expression(code: TemplateStringsArray, ...pieces: Piece[]): t.Expression {
  return fillExpression(code, nodesOf(pieces));
}

export function statements(code: TemplateStringsArray, ...pieces: Piece[]): t.Statement[] {
  return fillStatements(code, nodesOf(pieces));
}

export function statement(code: TemplateStringsArray, ...pieces: Piece[]): t.Statement {
  return fillStatement(code, nodesOf(pieces));
}

/** Members of a class. Write a key as `[${key}]`, which becomes a plain name where it can, or as `#${name.id}`. */
export function classMembers(code: TemplateStringsArray, ...pieces: Piece[]): t.ClassBody['body'] {
  const whole = fillClass(code, nodesOf(pieces));
  const { body } = (whole as t.ClassExpression).body;
  for (const member of body) {
    if (t.isClassMethod(member) && t.isStringLiteral(member.key) && member.key.value !== 'constructor')
      Object.assign(member, { key: nameNode(member.key.value), computed: false });
  }
  return body;
}

/** A class of members that were made one by one. */
export function classOf(members: t.ClassBody['body']): t.Expression {
  return t.classExpression(null, null, t.classBody(members));
}

/** A name of our own choosing. A user's name is a string, and goes through `access` or `toNode`. */
export function identifier(name: string): t.Identifier {
  return { type: 'Identifier', name };
}

function nameNode(name: string): t.Identifier | t.StringLiteral {
  return t.isValidIdentifier(name, false) ? identifier(name) : t.stringLiteral(name);
}

/** `object.name`, `object["odd name"]`, `object[symbol]` or `object.#name`. */
export function access(object: t.Expression, key: Key): t.MemberExpression {
  const name = typeof key === 'string' ? key : t.isStringLiteral(key) ? key.value : undefined;
  const property = name === undefined ? placed(key as Exclude<Key, string>) : nameNode(name);
  const computed = name === undefined ? property.type !== 'PrivateName' : property.type === 'StringLiteral';
  return { type: 'MemberExpression', object: placed(object), property, computed };
}

function field([name, value]: [string, Data]): t.ObjectProperty {
  // Written plainly, `__proto__` would set the prototype.
  const computed = name === '__proto__';
  const key = computed ? toNode(name) : nameNode(name);
  return { type: 'ObjectProperty', key, value: child(value), computed, shorthand: false };
}

/** The most common nodes are written as literals, since Babel's builders validate each of their fields. */
export function toNode(data: Data): t.Expression {
  if (data === undefined) return expression`void 0`;
  if (typeof data === 'string') return { type: 'StringLiteral', value: data };
  if (typeof data === 'boolean') return { type: 'BooleanLiteral', value: data };
  if (typeof data === 'number' && Object.is(data, data >>> 0)) return { type: 'NumericLiteral', value: data };
  if (typeof data !== 'object' || data === null) return t.valueToNode(data);
  if (Array.isArray(data)) return { type: 'ArrayExpression', elements: data.map(child) };
  return data instanceof Map
    ? { type: 'ObjectExpression', properties: [...data].map(field) }
    : (data as t.Expression);
}

/** An object literal of the fields that are not `undefined`. */
export function record(fields: Readonly<Record<string, Data>>): t.Expression {
  return toNode(new Map(Object.entries(fields).filter(([, value]) => value !== undefined)));
}

/** A call that bundlers may drop if its result is unused. */
export function pureCall(callee: t.Expression, ...args: Data[]): t.Expression {
  const leadingComments: t.Comment[] = [{ type: 'CommentBlock', value: '#__PURE__' }];
  return { type: 'CallExpression', callee: placed(callee), arguments: args.map(child), leadingComments };
}

/** Lets bundlers drop `value`, whatever it assigns or calls, if it is unused. It may hold no code of the user's. */
export function droppable(value: t.Expression): t.Expression {
  return pureCall(expression`() => ${value}`);
}

/** `...list`, as an argument. */
export function spread(list: t.Expression): t.SpreadElement {
  return t.spreadElement(placed(list));
}

/** Joins tests as a balanced tree, which stays shallow however many there are. */
export function joinTests(operator: '&&' | '||', tests: readonly t.Expression[]): t.Expression {
  if (tests.length < 2) return tests[0] ?? toNode(operator === '&&');
  const half = tests.length > 8 ? tests.length >> 1 : tests.length - 1;
  const [left, right] = [tests.slice(0, half), tests.slice(half)].map((some) =>
    placed(joinTests(operator, some)),
  );
  return { type: 'LogicalExpression', operator, left: left!, right: right! };
}

/** The opposite of a test that is not placed yet, without a `!` where a comparison can be turned round. */
export function negate(test: t.Expression): t.Expression {
  if (t.isBinaryExpression(test) && (test.operator === '===' || test.operator === '!=='))
    return {
      type: test.type,
      operator: test.operator === '===' ? '!==' : '===',
      left: test.left,
      right: test.right,
    };
  return expression`!${test}`;
}

/** `var a, b;` */
export function variables(names: readonly t.Identifier[]): t.Statement {
  const declarations = names.map((name): t.VariableDeclarator => ({
    type: 'VariableDeclarator',
    id: placed(name),
  }));
  return { type: 'VariableDeclaration', kind: 'var', declarations };
}

/** A `switch` with a case for each entry. */
export function switchOn(
  value: t.Expression,
  cases: readonly (readonly [Data, t.Statement[]])[],
): t.Statement {
  return t.switchStatement(
    placed(value),
    cases.map(([test, body]) => t.switchCase(child(test), body)),
  );
}

/** `/source/flags`. The source must be escaped already. */
export function regExp(source: string, flags: string): t.Expression {
  return t.regExpLiteral(source, flags);
}

/** `import { name as local, … } from 'specifier'`. */
export function importNames(specifier: string, locals: ReadonlyMap<string, string>): t.Statement {
  const names = [...locals].map(([name, local]): t.ImportSpecifier => ({
    type: 'ImportSpecifier',
    local: identifier(local),
    imported: identifier(name),
  }));
  return { type: 'ImportDeclaration', specifiers: names, source: t.stringLiteral(specifier) };
}

/** `import * as local from 'specifier'`. */
export function importNamespace(specifier: string, local: t.Identifier): t.Statement {
  return t.importDeclaration([t.importNamespaceSpecifier(placed(local))], t.stringLiteral(specifier));
}

/** `: Name` */
export function typeAnnotation(name: string): t.TSTypeAnnotation {
  return t.tsTypeAnnotation(t.tsTypeReference(identifier(name)));
}

export function decorator(value: t.Expression): t.Decorator {
  return t.decorator(placed(value));
}

export function privateName(name: t.Identifier): t.PrivateName {
  return t.privateName(placed(name));
}

/** `#name in object` */
export function hasPrivate(object: t.Expression, name: t.PrivateName): t.Expression {
  return t.binaryExpression('in', placed(name), placed(object));
}

/** `break label`, for a template that does not hold the label itself. */
export function breakOut(label: string): t.Statement {
  return t.breakStatement(identifier(label));
}
