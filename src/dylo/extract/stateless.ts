import type { CallExpression, NewExpression, Node } from 'typescript/ast';
import { ast, ts } from '../../typescript/client.js';
import { enclosingNodes } from '../../typescript/nodes.js';
import type { Bundle } from './bundle.js';
import { changeOfThis } from './changes.js';
import { findComparisons } from './comparisons.js';
import { cannotCopy } from './copyable.js';
import { referenceAt } from './references.js';
import type { Resolver } from './resolver.js';
import { descendants, hasModifier, isErased, isVariable, nameOf, unwrapped } from './syntax.js';
import { findWrites } from './writes.js';

type Obstacle = readonly [at: Node, reason: string, alternative?: string];

const UNREPEATABLE =
  /^(Date\.now|Math\.random|performance\.now|process\.hrtime(\.bigint)?|(crypto\.)?random(UUID|Bytes))$/;
const STATELESS_CLASS = /^(RegExp|URL|TextEncoder|TextDecoder|Intl\.\w+|\w*Error)$/;
/** One that is made with contents, as `new Set(['a'])`, is taken for a constant. An empty one is taken for state. */
const TABLE_CLASS = /^(Map|Set|Date|\w+\d+\w*Array)$/;
/** These call the function that they are given at once. */
const EAGER_METHOD = /\.(map|flatMap|forEach|reduce|reduceRight|from)$/;
const STATE = 'is mutable state, and each copy would have its own';

/** Whether the node runs later than the declaration around it: a function, or an instance's field. */
function isDeferred(node: Node): boolean {
  return ast.isFunctionLike(node) || (ast.isPropertyDeclaration(node) && !hasModifier(node, 'static'));
}

function isEmptyLiteral(node: Node | undefined): boolean {
  const value = node && unwrapped(node);
  if (value && ast.isArrayLiteralExpression(value)) return value.elements.length === 0;
  if (value && ast.isCallExpression(value)) return value.getText() === 'Object.create(null)';
  return !!value && ast.isObjectLiteralExpression(value) && value.properties.length === 0;
}

/** Looks through what runs when a declaration is evaluated, for anything that two copies would not share. */
class StateSearch {
  readonly #entered = new Set<Node>();

  constructor(private readonly resolver: Resolver) {}

  /** `isCalled` means that `root` is a function which the declaration calls. */
  search(root: Node, isCalled: boolean): Obstacle | undefined {
    if (this.#entered.has(root)) return undefined;
    this.#entered.add(root);
    for (const node of descendants(root, (inner) => isErased(inner) || isDeferred(inner))) {
      const obstacle =
        this.#inExpression(node) ??
        (isCalled ? this.#inCalledFunction(node, root) : this.#inDeclaration(node));
      if (obstacle) return obstacle;
    }
    return undefined;
  }

  #inExpression(node: Node): Obstacle | undefined {
    if (ast.isCallExpression(node)) return this.#inCall(node);
    if (ast.isNewExpression(node)) return this.#inNew(node);
    if (ast.isObjectLiteralExpression(node)) return this.#inMethods(node.properties, false);
    return ast.isClassLikeDeclaration(node) ? this.#inMethods(node.members, true) : undefined;
  }

  #inMethods(members: readonly Node[], isStatic: boolean): Obstacle | undefined {
    const change = changeOfThis(this.resolver.view, members, isStatic);
    return change && [change, `changes itself, so it ${STATE}`];
  }

  /** The first obstacle in functions, or fields of an instance, that run now. */
  #inCalled(nodes: readonly Node[]): Obstacle | undefined {
    for (const node of nodes.filter(isDeferred)) {
      const obstacle = this.search(node, true);
      if (obstacle) return obstacle;
    }
    return undefined;
  }

  /** The module's own declarations or values that an expression names, or else the expression. */
  #meaningsOf(expression: Node): Node[] {
    const bare = unwrapped(expression);
    const binding = ast.isIdentifier(bare) ? referenceAt(this.resolver, bare)?.binding : undefined;
    return (binding?.kind === 'own' ? binding.units : [bare]).map((unit) =>
      ast.isVariableDeclaration(unit) && unit.initializer ? unwrapped(unit.initializer) : unit,
    );
  }

  #inDeclaration(node: Node): Obstacle | undefined {
    if (isVariable(node)) return [node, STATE, 'make it a `const`'];
    if (!ast.isVariableDeclaration(node) && !ast.isPropertyDeclaration(node)) return undefined;
    if (ast.isPropertyDeclaration(node) && !hasModifier(node, 'readonly')) {
      return [node, `has the static field ${nameOf(node)}, which ${STATE}`, 'make the field `readonly`'];
    }
    if (!isEmptyLiteral(node.initializer) || this.#isReadonly(node.initializer!)) return undefined;
    return [node, STATE, 'give it a readonly type'];
  }

  /** A variable outlives the call if a closure uses it. */
  #inCalledFunction(node: Node, called: Node): Obstacle | undefined {
    if (!isVariable(node)) return undefined;
    const isCaptured = [...descendants(called)].some(
      (use) =>
        ast.isIdentifier(use) &&
        use.text === nameOf(node) &&
        [...enclosingNodes(use)].find(isDeferred) !== called,
    );
    return isCaptured ? [node, `keeps the variable ${nameOf(node)}, which ${STATE}`] : undefined;
  }

  #inCall(call: CallExpression): Obstacle | undefined {
    const callee = unwrapped(call.expression);
    const text = callee.getText();
    if (text === 'Symbol')
      return [call, 'holds a Symbol(), and each copy would make a different one', 'use Symbol.for()'];
    if (UNREPEATABLE.test(text)) return [call, `calls ${text}(), and each copy would get a different value`];
    const called = EAGER_METHOD.test(text) ? [...call.arguments] : [callee];
    return this.#inCalled(called.flatMap((one) => this.#meaningsOf(one)));
  }

  #inNew(node: NewExpression): Obstacle | undefined {
    const name = node.expression.getText();
    const isTable = TABLE_CLASS.test(name) && !!node.arguments?.length;
    if (isTable || STATELESS_CLASS.test(name) || this.#isReadonly(node)) return undefined;
    if (!this.#isValueObject(node))
      return [node, `holds a \`new ${name}\`, which ${STATE}`, 'give it a readonly type'];
    const members = this.#meaningsOf(node.expression).flatMap((one) =>
      ast.isClassLikeDeclaration(one) ? [...one.members] : [],
    );
    const initializers = members.filter(
      (one) => ast.isConstructorDeclaration(one) || ast.isPropertyDeclaration(one),
    );
    return this.#inCalled(initializers) ?? this.#inMethods(members, false);
  }

  /** Whether the declaration that holds `node` has a type such as `ReadonlyMap` or `readonly string[]`. */
  #isReadonly(node: Node): boolean {
    const { checker } = this.resolver.view;
    const holder = [...enclosingNodes(node)].findLast(ast.isVariableOrPropertyDeclaration);
    return !!holder && /^readonly/i.test(checker.typeToString(checker.getTypeAtLocation(holder.name)));
  }

  /** Whether it is an instance of one of the module's classes, with no field that can change. */
  #isValueObject(node: NewExpression): boolean {
    const { view } = this.resolver;
    const { checker } = view;
    return checker
      .getPropertiesOfType(checker.getTypeAtLocation(node))
      .every(
        (property) =>
          view.declarationsOf(property).every((one) => view.isOwn(one.getSourceFile().fileName)) &&
          (property.flags & ts.SymbolFlags.Method || checker.isReadonlySymbol(property)),
      );
  }
}

/** Refuses copied code that has an identity or a state, since the implementation would not share it. */
export function requireStateless(bundle: Bundle): void {
  const pieces = [...bundle.pieces()];
  if (pieces.length === 0) return;
  const search = new StateSearch(bundle.resolver);
  const writes = findWrites(bundle.resolver);
  const comparisons = findComparisons(bundle.resolver);
  for (const { binding, unit, need } of pieces) {
    const comparison = comparisons.get(binding);
    const write = writes.get(binding);
    const obstacle: Obstacle | undefined =
      (isDeferred(unit) ? undefined : search.search(unit, false)) ??
      (write && [write, 'is changed by the module, and its copy would not be']) ??
      (comparison && [
        comparison,
        'is compared by identity, and its copy would be a different object',
        'compare one of its fields',
      ]);
    if (obstacle) throw cannotCopy(need, unit, obstacle[1], obstacle[0], obstacle[2]);
  }
}
