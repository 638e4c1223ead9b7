// Prints sealed code with astring. Babel's generator, which keeps track of comments and positions, takes nearly three
// times as long. astring knows ESTree, so this tells it of the nodes in which Babel's tree differs.
import * as t from '@babel/types';
import { EXPRESSIONS_PRECEDENCE, generate, GENERATOR, type Options, type State } from 'astring';

type Printer<Node> = (node: Node, state: State) => void;
type BabelPrinters = { [Type in t.Node['type']]?: Printer<Extract<t.Node, { type: Type }>> };

const ESTREE = GENERATOR as unknown as Record<string, Printer<object>>;

declare module 'astring' {
  export const EXPRESSIONS_PRECEDENCE: Readonly<Record<string, number>>;
}

/** Engines of ES5 take U+2028 for the end of a line, and a page may be served in another encoding than UTF-8. */
function quoted(text: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[^ -~]/g, escaped);
}

function printAs(type: string, node: object, state: State): void {
  ESTREE[type]!.call(PRINTERS, node, state);
}

function printMethod(node: t.ObjectMethod | t.ClassMethod, state: State): void {
  printAs('MethodDefinition', { ...node, value: node }, state);
}

/** Whether an `else` that followed it would belong to it. */
function endsInIf(node: t.Node): boolean {
  return t.isLoop(node) || t.isLabeledStatement(node) ? endsInIf(node.body) : t.isIfStatement(node);
}

const BABEL: BabelPrinters = {
  StringLiteral: ({ value }, state) => state.write(quoted(value)),
  NumericLiteral: ({ value }, state) => state.write(String(value)),
  BooleanLiteral: ({ value }, state) => state.write(String(value)),
  NullLiteral: (_, state) => state.write('null'),
  BigIntLiteral: ({ value }, state) => state.write(`${value}n`),
  RegExpLiteral: ({ pattern, flags }, state) => state.write(`/${pattern}/${flags}`),
  PrivateName: ({ id }, state) => state.write(`#${id.name}`),
  Directive: ({ value }, state) => state.write(`${quoted(value.value)};`),
  ObjectProperty: ({ key, value, computed }, state) =>
    printAs('Property', { kind: 'init', key, value, computed }, state),
  ObjectMethod: printMethod,
  ClassMethod: printMethod,
  ClassPrivateProperty: (node, state) => printAs('PropertyDefinition', node, state),
  BlockStatement: (node, state) =>
    printAs(
      'BlockStatement',
      node.directives?.length ? { body: [...node.directives, ...node.body] } : node,
      state,
    ),
  IfStatement(node, state) {
    const { test, consequent, alternate } = node;
    const block = alternate && endsInIf(consequent) && { type: 'BlockStatement', body: [consequent] };
    printAs('IfStatement', block ? { test, consequent: block, alternate } : node, state);
  },
  CallExpression(node, state) {
    for (const { value } of node.leadingComments ?? []) state.write(`/*${value}*/`);
    printAs('CallExpression', node, state);
  },
};

const PRINTERS = { ...ESTREE, ...BABEL };
const LITERALS = Object.keys(BABEL).filter((type) => type.endsWith('Literal'));
const PRECEDENCE = {
  ...EXPRESSIONS_PRECEDENCE,
  ...Object.fromEntries(LITERALS.map((type) => [type, EXPRESSIONS_PRECEDENCE.Literal])),
};

/** `depth` is how far the line that it begins on is indented. Without one, all of it is on that line. */
export function printSealed(node: t.Node, depth?: number): string {
  const [indent, lineEnd] = depth === undefined ? ['', ' '] : ['  ', '\n'];
  return generate(node, {
    indent,
    lineEnd,
    startingIndentLevel: depth,
    generator: PRINTERS,
    expressionsPrecedence: PRECEDENCE,
  } as unknown as Options);
}
