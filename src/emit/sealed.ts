// Code is sealed if no Babel plugin has a reason to touch it: it holds nothing of the user's, names nothing from outside,
// and has no syntax that the build lowers.
import { type Function as FunctionNode, getBindingIdentifiers, type Node, VISITOR_KEYS } from '@babel/types';

/** `'classes'` adds arrows, `const`, spreading and classes with their fields to ES5. `'any'` is all of JavaScript. */
export type SyntaxLevel = 'es5' | 'classes' | 'any';

const [ES5, CLASSES, ANY, NEVER] = [0, 1, 2, 3];
const RANKS: Record<SyntaxLevel, number> = { es5: ES5, classes: CLASSES, any: ANY };

const ranked = (rank: number, names: string, ending = ''): [string, number][] =>
  names.split(' ').map((name) => [name + ending, rank]);

/** Any other kind of node may be TypeScript's or a proposal's. */
const RANK_OF_TYPE = new Map([
  ...ranked(ES5, 'Array Assignment Binary Call Conditional Function Logical Member New Object', 'Expression'),
  ...ranked(ES5, 'Sequence This Unary Update', 'Expression'),
  ...ranked(
    ES5,
    'Block Break Continue Empty Expression For ForIn If Return Switch Throw Try While',
    'Statement',
  ),
  ...ranked(ES5, 'String Numeric Boolean Null Directive', 'Literal'),
  ...ranked(ES5, 'Function Variable', 'Declaration'),
  ...ranked(ES5, 'LabeledStatement Directive ObjectProperty VariableDeclarator SwitchCase CatchClause'),
  ...ranked(CLASSES, 'ArrowFunctionExpression RestElement SpreadElement ObjectMethod PrivateName'),
  ...ranked(CLASSES, 'ClassExpression ClassBody ClassMethod ClassPrivateProperty'),
  ...ranked(ANY, 'AwaitExpression BigIntLiteral ForOfStatement RegExpLiteral'),
]);
const LATER_OPERATORS = new Set(['**', '**=', '??', '??=', '&&=', '||=']);

function namesIn(pattern: Node): string[] {
  return pattern.type === 'Identifier' ? [pattern.name] : Object.keys(getBindingIdentifiers(pattern));
}

/** What a piece of code needs of the place where it stands. Generated blocks shadow nothing, so they are no scopes. */
class Needs {
  /** That of its newest syntax. */
  rank = ES5;
  readonly #used = new Set<string>();
  readonly #declared = new Set<string>();

  get free(): string[] {
    return [...this.#used].filter((name) => !this.#declared.has(name));
  }

  declare(names: readonly string[]): void {
    for (const name of names) this.#declared.add(name);
  }

  raise(rank: number): void {
    if (rank > this.rank) this.rank = rank;
  }

  add(node: Node | null | undefined): void {
    if (!node) return;
    if (node.loc) return this.raise(NEVER);
    const { type } = node;
    if (type === 'Identifier') return void this.#used.add(node.name);
    this.raise(RANK_OF_TYPE.get(type) ?? NEVER);
    switch (type) {
      case 'StringLiteral':
      case 'NumericLiteral':
        return;
      case 'BinaryExpression':
      case 'LogicalExpression':
      case 'AssignmentExpression':
        if (LATER_OPERATORS.has(node.operator)) this.raise(ANY);
        this.add(node.left);
        return this.add(node.right);
      case 'MemberExpression':
        this.add(node.object);
        return this.#addKey(node.property, node.computed);
      case 'ObjectProperty':
        if (node.computed || node.shorthand) this.raise(CLASSES);
        this.#addKey(node.key, node.computed);
        return this.add(node.value);
      case 'PrivateName':
        return void this.#used.add(`#${node.id.name}`);
      case 'ThisExpression':
        return void this.#used.add('this');
      case 'ObjectMethod':
      case 'ClassMethod':
        this.#addKey(node.key, node.computed);
        return this.#addFunction(node);
      case 'FunctionDeclaration':
        this.#declared.add(node.id!.name);
        return this.#addFunction(node);
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return this.#addFunction(node);
      case 'ObjectExpression':
        if (node.properties.some((property) => property.type === 'SpreadElement')) this.raise(ANY);
        break;
      case 'VariableDeclaration':
        if (node.kind !== 'var') this.raise(CLASSES);
        break;
      case 'VariableDeclarator':
        this.declare(namesIn(node.id));
        break;
      case 'CatchClause':
        if (node.param) this.declare(namesIn(node.param));
        else this.raise(ANY);
        break;
      case 'LabeledStatement':
        this.#declared.add(node.label.name);
        break;
      case 'ClassPrivateProperty':
        this.#declared.add(`#${node.key.id.name}`);
        break;
      default:
    }
    for (const key of VISITOR_KEYS[type]!) {
      const field = (node as unknown as Record<string, Node | (Node | null)[] | undefined>)[key];
      if (Array.isArray(field)) for (const child of field) this.add(child);
      else this.add(field);
    }
  }

  #addKey(key: Node, isComputed: boolean | undefined): void {
    if (isComputed || key.type !== 'Identifier') this.add(key);
  }

  #addFunction(fn: FunctionNode): void {
    const { rank, free } = needsOf(fn);
    this.raise(rank);
    for (const name of free) this.#used.add(name);
  }
}

const functionNeeds = new WeakMap<FunctionNode, Pick<Needs, 'rank' | 'free'>>();

/** Each function is walked once, so it must be complete by now. */
export function needsOf(fn: FunctionNode): Pick<Needs, 'rank' | 'free'> {
  if (!functionNeeds.has(fn)) {
    const needs = new Needs();
    if (fn.async || fn.generator) needs.raise(ANY);
    if (fn.type !== 'ArrowFunctionExpression') needs.declare(['this', 'arguments']);
    needs.declare(fn.params.flatMap(namesIn));
    for (const part of [...fn.params, fn.body]) needs.add(part);
    functionNeeds.set(fn, { rank: needs.rank, free: needs.free });
  }
  return functionNeeds.get(fn)!;
}

/** `hidden` are the names from outside that no plugin sees, since their declarations are text too. */
export function isSealed(node: Node, level: SyntaxLevel, hidden: ReadonlySet<string>): boolean {
  const needs = new Needs();
  needs.add(node);
  return needs.rank <= RANKS[level] && needs.free.every((name) => hidden.has(name));
}
