import type { CallExpression, NewExpression, Node } from 'typescript/ast';
import { enclosingNodes } from '../checked.js';
import { ast, ts } from '../typescript.js';
import type { Bundle } from './bundle.js';
import { cannotCopy } from './copyable.js';
import { referenceAt } from './references.js';
import type { Resolver } from './resolver.js';
import { descendants, hasModifier, isErased, nameOf } from './syntax.js';
import { findWrites, unwrapped } from './writes.js';

type Obstacle = readonly [at: Node, reason: string, alternative?: string];

const UNREPEATABLE =
  /^(Date\.now|Math\.random|performance\.now|process\.hrtime(\.bigint)?|(crypto\.)?random(UUID|Bytes))$/;
const STATELESS_CLASS = /^(RegExp|URL|TextEncoder|TextDecoder|Intl\.\w+|\w*Error)$/;
/** Given contents, these are tables; given none, they are there to be filled. */
const TABLE_CLASS = /^(Map|Set|Date|\w+\d+\w*Array)$/;
const STATE = 'is mutable state, and each copy would have its own';

/** Whether the node runs later than the declaration around it: a function, or an instance's field. */
function isDeferred(node: Node): boolean {
  return ast.isFunctionLike(node) || (ast.isPropertyDeclaration(node) && !hasModifier(node, 'static'));
}

function isVariable(node: Node): boolean {
  return ast.isVariableDeclaration(node) && !(node.parent.flags & ast.NodeFlags.Const);
}

function isEmptyLiteral(node: Node | undefined): boolean {
  const value = node && unwrapped(node);
  if (value && ast.isArrayLiteralExpression(value)) return value.elements.length === 0;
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
      const obstacle = ast.isCallExpression(node)
        ? this.#inCall(node)
        : ast.isNewExpression(node)
          ? this.#inNew(node)
          : isCalled
            ? this.#inCalledFunction(node, root)
            : this.#inDeclaration(node);
      if (obstacle) return obstacle;
    }
    return undefined;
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
    const binding = ast.isIdentifier(callee) ? referenceAt(this.resolver, callee)?.binding : undefined;
    for (const unit of binding?.kind === 'own' ? binding.units : [callee]) {
      const called = ast.isVariableDeclaration(unit) && unit.initializer ? unwrapped(unit.initializer) : unit;
      const obstacle = ast.isFunctionLike(called) && this.search(called, true);
      if (obstacle) return obstacle;
    }
    return undefined;
  }

  #inNew(node: NewExpression): Obstacle | undefined {
    const name = node.expression.getText();
    const isTable = TABLE_CLASS.test(name) && !!node.arguments?.length;
    if (isTable || STATELESS_CLASS.test(name) || this.#isReadonly(node) || this.#isValueObject(node))
      return undefined;
    return [node, `holds a \`new ${name}\`, which ${STATE}`, 'give it a readonly type'];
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
  for (const { binding, unit, need } of pieces) {
    const write = writes.get(binding);
    const obstacle: Obstacle | undefined =
      (isDeferred(unit) ? undefined : search.search(unit, false)) ??
      (write && [write, 'is changed by the module, and its copy would not be']);
    if (obstacle) throw cannotCopy(need, unit, obstacle[1], obstacle[0], obstacle[2]);
  }
}
