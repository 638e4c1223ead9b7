import type { CallExpression, Node, ParameterDeclaration } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { nameNodeOf } from '../../typescript/nodes.js';
import { assignedBy, changedBy } from './changes.js';
import { bindingAtRoot } from './references.js';
import type { Binding, Resolver } from './resolver.js';
import { descendants, isVariable, nameOf, rootOf } from './syntax.js';

/** Follows a changed object back through constants and parameters, to the top-level bindings that hold it. */
class WriteSearch {
  readonly writes = new Map<Binding, Node>();
  readonly #followed = new Set<Node>();
  readonly #callsByName = new Map<string | undefined, CallExpression[]>();

  constructor(private readonly resolver: Resolver) {
    const nodes = resolver.view.ownSources().flatMap((source) => [...descendants(source)]);
    for (const call of nodes.filter(ast.isCallExpression)) {
      const name = ast.isIdentifier(call.expression) ? call.expression.text : nameOf(call.expression);
      if (!this.#callsByName.get(name)?.push(call)) this.#callsByName.set(name, [call]);
    }
    for (const node of nodes) {
      for (const variable of assignedBy(node).filter(ast.isIdentifier)) this.#note(variable, node);
      for (const object of changedBy(resolver.view, node)) this.#follow(object, node);
    }
  }

  #note(expression: Node, write: Node): void {
    const binding = bindingAtRoot(this.resolver, expression);
    if (binding && !this.writes.has(binding)) this.writes.set(binding, write);
  }

  #follow(object: Node, write: Node): void {
    this.#note(object, write);
    const { view } = this.resolver;
    const root = rootOf(object);
    const symbol = ast.isIdentifier(root) && view.checker.getSymbolAtLocation(root);
    const [declaration] = symbol ? view.declarationsOf(symbol) : [];
    if (!declaration || this.#followed.has(declaration)) return;
    this.#followed.add(declaration);
    for (const value of this.#valuesOf(declaration)) this.#follow(value, write);
  }

  /** The expressions that a name stands for, or for a part of. */
  #valuesOf(declaration: Node): Node[] {
    // A rest element is a new object.
    if (ast.isBindingElement(declaration))
      return declaration.dotDotDotToken ? [] : this.#valuesOf(declaration.parent.parent);
    if (ast.isParameterDeclaration(declaration)) return this.#argumentsFor(declaration);
    if (!ast.isVariableDeclaration(declaration) || isVariable(declaration)) return [];
    const statement = declaration.parent.parent;
    const value = ast.isForOfStatement(statement) ? statement.expression : declaration.initializer;
    return value ? [value] : [];
  }

  #argumentsFor(parameter: ParameterDeclaration): Node[] {
    const { checker, program } = this.resolver.view;
    const called = parameter.parent;
    const isReplaced = [...descendants(called)]
      .flatMap(assignedBy)
      .some((place) => ast.isIdentifier(place) && place.text === nameOf(parameter));
    if (isReplaced || parameter.dotDotDotToken || !ast.isFunctionLike(called)) return [];
    const index = called.parameters.filter((one) => nameOf(one) !== 'this').indexOf(parameter);
    const name = nameOf(nameNodeOf(called) ? called : called.parent);
    const calls = ((name && this.#callsByName.get(name)) || []).filter(
      (call) => checker.getResolvedSignature(call)?.declaration?.resolve(program.getProject()) === called,
    );
    return [parameter.initializer, ...calls.map((call) => call.arguments[index])].filter((one) => !!one);
  }
}

/** For each top-level binding that the module's code changes, the first place that does. */
export function findWrites(resolver: Resolver): Map<Binding, Node> {
  return new WriteSearch(resolver).writes;
}
