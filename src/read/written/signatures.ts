// The trees of what declarations hold: variables, parameters, lists of those, and results.
import type { FunctionDeclaration, Node, ParameterDeclaration } from 'typescript/ast';
import { ast, ts } from '../../typescript/client.js';
import {
  annotationOf,
  isSpread,
  nameNodeOf,
  parametersOf,
  typeParametersOf,
} from '../../typescript/nodes.js';
import { readDeclarations } from '../comments.js';
import { declarationsOf } from '../context.js';
import { counterpartsOf, implementingParameter, overriddenParameters } from '../overrides.js';
import { valueSymbolAt } from '../references.js';
import { orInherited } from './inheritance.js';
import { awaited, builtInsOf } from './members.js';
import { isTypedByContext, madeFrom, unfollowed } from './reach.js';
import {
  ABSENT,
  borrowed,
  builtInOf,
  distribute,
  eitherOf,
  type Element,
  isTooWide,
  isValueTag,
  PLAIN,
  type Scope,
  type Tree,
  withNames,
  withTags,
  type WrittenSignature,
} from './tree.js';

/** Binds a declaration's type parameters to the arguments that are written, and the rest to their defaults. */
export function withArguments(scope: Scope, declaration: Node, written: readonly Tree[]): Scope {
  return typeParametersOf(declaration).reduce(
    (bound, { name, defaultType }, index) =>
      withNames(bound, [name.text, written[index] ?? bound.read(defaultType)]),
    scope,
  );
}

/** What arithmetic changes in `n += 1`, `n = n + 1` and `n++`. */
function changedBy(node: Node): Node | undefined {
  if (ast.isPrefixUnaryExpression(node) || ast.isPostfixUnaryExpression(node))
    return [ast.SyntaxKind.PlusPlusToken, ast.SyntaxKind.MinusMinusToken].includes(node.operator)
      ? node.operand
      : undefined;
  if (!ast.isBinaryExpression(node)) return undefined;
  const next = ast.isBinaryExpression(node.right) ? node.right.operatorToken.getText() : '';
  return /^(?:[-+*/%]+=|=[-+*/%]+$)/.test(node.operatorToken.getText() + next) ? node.left : undefined;
}

function isChanged(variable: Node, within: Node, targetOf: typeof changedBy, { context }: Scope): boolean {
  const changes = (node: Node): boolean => {
    const target = targetOf(node);
    const isNamesake = target && target.getText() === nameNodeOf(variable)?.getText();
    const symbol = isNamesake ? valueSymbolAt(context, target) : undefined;
    return declarationsOf(context, symbol).includes(variable) || !!node.forEachChild(changes);
  };
  return changes(within);
}

/** Whether arithmetic gives a variable new values, of which its first one says nothing. */
function isCounter(variable: Node, scope: Scope): boolean {
  if (!ast.isVariableDeclaration(variable) || variable.parent.flags & ast.NodeFlags.Const) return false;
  return isChanged(variable, variable.parent.parent.parent, changedBy, scope);
}

/** A parameter's constraints are about its argument, and not about what its function assigns to it. */
export function isReassignedParameter(node: Node, scope: Scope): boolean {
  const assignedBy = (one: Node): Node | undefined =>
    ast.isBinaryExpression(one) && ast.isAssignmentOperator(one.operatorToken.kind)
      ? one.left
      : changedBy(one);
  return ast.isParameterDeclaration(node) && isChanged(node, node.parent, assignedBy, scope);
}

/** What a variable, a field or a parameter holds, going by its annotation or else by its first value. */
export function heldBy(declaration: Node, scope: Scope): Tree {
  if (ast.isShorthandPropertyAssignment(declaration)) return borrowed(scope.read(declaration.name));
  if (ast.isGetAccessorDeclaration(declaration)) return resultOf({ node: declaration, scope });
  if (ast.isSetAccessorDeclaration(declaration))
    return parameterOf({ node: declaration, scope }, declaration.parameters[0]!);
  if (ast.isBindingElement(declaration)) return borrowed(scope.read(declaration));
  const { type, initializer } = declaration as { type?: Node; initializer?: Node };
  if (type) return scope.read(type);
  if (initializer) return isCounter(declaration, scope) ? PLAIN : borrowed(scope.read(initializer));
  // The type of a field that has neither follows from what the constructor assigns to it.
  return unfollowed([ast.isPropertyDeclaration(declaration) ? declaration.parent : declaration], scope);
}

/** For each method that a signature inherits from, the overloads of that. */
function overloadsOfBases({ inherited = [] }: WrittenSignature): WrittenSignature[][] {
  // One base can be reached by several ways.
  const bases = inherited.filter((one, at) => inherited.findIndex(({ node }) => node === one.node) === at);
  const owners = new Set(bases.map(({ node }) => node.parent));
  return [...owners].map((owner) => bases.filter(({ node }) => node.parent === owner));
}

/** A parameter with its tags. For a rest parameter it is the whole list. */
export function parameterOf(signature: WrittenSignature, parameter: Node): Tree {
  const { scope, inherited = [] } = signature;
  const basesOf = (node: Node): Node[] => overriddenParameters(scope.context, node);
  const { valueTags } = readDeclarations('parameter', [parameter], basesOf).attributes;
  const own = isTypedByContext(parameter) && inherited.length > 0 ? PLAIN : heldBy(parameter, scope);
  const implementing = implementingParameter(parameter);
  const implemented = implementing && annotationOf(implementing) && borrowed(heldBy(implementing, scope));
  const bases = overloadsOfBases(signature).flatMap((overloads) => {
    const nodes = overloads.map(({ node }) => node);
    const other = counterpartsOf(parameter, nodes).find((one) => isSpread(one) === isSpread(parameter));
    return other ? parameterOf(overloads[nodes.indexOf(other.parent)]!, other) : [];
  });
  return [implemented, ...bases].reduce<Tree>(
    (tree, base) => orInherited(tree, base, scope),
    withTags(own, valueTags),
  );
}

function isLabelled(node: Node): boolean {
  return ast.isNamedTupleMember(node) || ast.isParameterDeclaration(node);
}

/** Of a parameter, or of a tuple's element. */
export function arityOf(node: Node): Element['arity'] {
  const { questionToken, initializer } = (isLabelled(node) ? node : {}) as Partial<ParameterDeclaration>;
  const isOptional = questionToken ?? initializer ?? ast.isOptionalTypeNode(node);
  return isSpread(node) ? 'rest' : isOptional ? 'optional' : 'required';
}

export function typeOfElement(node: Node): Node | undefined {
  return isLabelled(node) || arityOf(node) !== 'required' ? annotationOf(node) : node;
}

/** Types that count with tuples make them ten times as long at each step. */
const MAX_ELEMENTS = 200;

/** A tuple, in which a spread of another tuple has become that one's elements. */
export function tupleOf(elements: readonly Element[], scope: Scope): Tree {
  const spreads = elements.flatMap(({ tree, arity }) => (arity === 'rest' ? tree : []));
  if (elements.length === 1 && spreads[0]) return spreads[0];
  const isTooLarge = isTooWide(spreads);
  const build = (done: readonly Element[], index: number): Tree => {
    const element = elements[index];
    if (isTooLarge || done.length > MAX_ELEMENTS) return madeFrom(...elements.map(({ tree }) => tree));
    if (!element) return { kind: 'tuple', name: 'Array', elements: done, tags: [] };
    if (element.arity !== 'rest') return build([...done, element], index + 1);
    return distribute(element.tree, (tree) => {
      const [list] = builtInsOf(tree, scope);
      // A list with tags of its own stays whole, so that they are not dropped unseen.
      if (list?.kind === 'tuple' && !tree.tags.some(isValueTag))
        return build([...done, ...list.elements], index + 1);
      return build(
        [...done, { tree: tree.kind === 'unfollowed' ? madeFrom(tree) : tree, arity: 'rest' }],
        index + 1,
      );
    });
  };
  return build([], 0);
}

/** What `Parameters` gives. */
export function parameterListOf(signature: WrittenSignature): Tree {
  const elementOf = (node: Node): Element => ({ tree: parameterOf(signature, node), arity: arityOf(node) });
  return tupleOf(parametersOf(signature.node).map(elementOf), signature.scope);
}

function returnedIn(node: Node): Node[] {
  if (ast.isReturnStatement(node)) return node.expression ? [node.expression] : [];
  return [...node.childrenIter()].flatMap((child) => (ast.isFunctionLike(child) ? [] : returnedIn(child)));
}

export function resultOf(signature: WrittenSignature): Tree {
  const { node, scope } = signature;
  const { type, body, asteriskToken, modifierFlags = 0 } = node as Partial<FunctionDeclaration>;
  // One method can serve several overloads. Which of several serves which, the syntax does not say.
  const promised = overloadsOfBases(signature)
    .filter((overloads) => overloads.length === 1 || body)
    .map((overloads) => eitherOf(overloads.map(resultOf)));
  // What an interface promises is a better witness than the code that keeps the promise.
  if (type || promised.length > 0)
    return promised.reduce((tree, base) => orInherited(tree, base, scope), type ? scope.read(type) : ABSENT);
  if (!body || asteriskToken) return unfollowed([node], scope);
  const values = (ast.isBlock(body) ? returnedIn(body) : [body]).map((value) => borrowed(scope.read(value)));
  const value = values.length > 0 ? eitherOf(values) : PLAIN;
  return modifierFlags & ts.ModifierFlags.Async ? builtInOf('Promise', awaited(value, scope)) : value;
}
