// Code is sealed if no Babel plugin has a reason to touch it: it holds nothing of the user's, names nothing from outside,
// and has no syntax that the build lowers.
import * as t from '@babel/types';

/** `'classes'` adds arrows, `const`, spreading and classes with their fields to ES5. */
export type SyntaxLevel = 'es5' | 'classes';

const kinds = (names: string, ending = ''): string[] => names.split(' ').map((name) => name + ending);

const ES5_TYPES = new Set([
  ...kinds('Array Assignment Binary Call Conditional Function Logical Member New Object', 'Expression'),
  ...kinds('Sequence This Unary Update', 'Expression'),
  ...kinds('Block Break Continue Empty Expression For ForIn If Return Switch Throw Try While', 'Statement'),
  ...kinds('String Numeric Boolean Null Directive', 'Literal'),
  ...kinds('Function Variable', 'Declaration'),
  ...kinds('LabeledStatement Directive ObjectProperty VariableDeclarator SwitchCase CatchClause'),
]);
const CLASSES_TYPES = new Set([
  ...kinds('ArrowFunctionExpression RestElement SpreadElement ObjectMethod PrivateName'),
  ...kinds('ClassExpression ClassBody ClassMethod ClassPrivateProperty'),
]);
const LATER_OPERATORS = new Set(['**', '**=', '??', '??=', '&&=', '||=']);

function isWithin(level: SyntaxLevel, node: t.Node): boolean {
  switch (node.type) {
    case 'VariableDeclaration':
      return node.kind === 'var' || level === 'classes';
    case 'ObjectProperty':
      return !(node.computed || node.shorthand) || level === 'classes';
    case 'ObjectExpression':
      return node.properties.every(({ type }) => type !== 'SpreadElement');
    case 'CatchClause':
      return Boolean(node.param);
    default: {
      const { async, generator, operator } = node as Partial<t.FunctionExpression & { operator: string }>;
      if (async || generator || LATER_OPERATORS.has(operator!)) return false;
      return ES5_TYPES.has(node.type) || (level === 'classes' && CLASSES_TYPES.has(node.type));
    }
  }
}

function namesIn(pattern: t.Node): string[] {
  return pattern.type === 'Identifier' ? [pattern.name] : Object.keys(t.getBindingIdentifiers(pattern));
}

/** The names that a piece of code uses, and those that it declares. Generated blocks shadow nothing, so they are no scopes. */
class Names {
  readonly used = new Set<string>();
  readonly declared = new Set<string>();

  constructor(private readonly level: SyntaxLevel) {}

  get free(): string[] {
    return [...this.used].filter((name) => !this.declared.has(name));
  }

  /** Gives `false` at the first node that a plugin might change. */
  add(node: t.Node | null | undefined): boolean {
    if (!node) return true;
    if (node.loc) return false;
    if (node.type === 'Identifier') return Boolean(this.used.add(node.name));
    if (!isWithin(this.level, node)) return false;
    switch (node.type) {
      case 'PrivateName':
        return Boolean(this.used.add(`#${node.id.name}`));
      case 'ThisExpression':
        return Boolean(this.used.add('this'));
      case 'MemberExpression':
        return this.add(node.object) && this.#addKey(node.property, node.computed);
      case 'ObjectProperty':
        return this.#addKey(node.key, node.computed) && this.add(node.value);
      case 'ObjectMethod':
      case 'ClassMethod':
        return this.#addKey(node.key, node.computed) && this.#addFunction(node);
      case 'FunctionDeclaration':
        this.declared.add(node.id!.name);
        return this.#addFunction(node);
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return this.#addFunction(node);
      case 'LabeledStatement':
        this.declared.add(node.label.name);
        break;
      case 'ClassPrivateProperty':
        this.declared.add(`#${node.key.id.name}`);
        break;
      case 'VariableDeclarator':
      case 'CatchClause':
        for (const name of namesIn('id' in node ? node.id : node.param!)) this.declared.add(name);
        break;
      default:
    }
    for (const key of t.VISITOR_KEYS[node.type]!) {
      const field = (node as unknown as Record<string, t.Node | (t.Node | null)[] | undefined>)[key];
      if (!(Array.isArray(field) ? field.every((child) => this.add(child)) : this.add(field))) return false;
    }
    return true;
  }

  #addKey(key: t.Node, isComputed: boolean | undefined): boolean {
    return (!isComputed && key.type === 'Identifier') || this.add(key);
  }

  #addFunction(fn: t.Function): boolean {
    const free = freeNamesOf(fn, this.level);
    for (const name of free ?? []) this.used.add(name);
    return free !== undefined;
  }
}

/** A function that is not sealed may hold one that is, which is then not walked again. */
const freeNames = new WeakMap<t.Function, readonly string[] | undefined>();

function freeNamesOf(fn: t.Function, level: SyntaxLevel): readonly string[] | undefined {
  if (!freeNames.has(fn)) {
    const names = new Names(level);
    const implicit = fn.type === 'ArrowFunctionExpression' ? [] : ['this', 'arguments'];
    for (const name of [...implicit, ...fn.params.flatMap(namesIn)]) names.declared.add(name);
    freeNames.set(fn, [...fn.params, fn.body].every((part) => names.add(part)) ? names.free : undefined);
  }
  return freeNames.get(fn);
}

export function isSealed(node: t.Node, level: SyntaxLevel): boolean {
  const names = new Names(level);
  return names.add(node) && names.free.length === 0;
}
