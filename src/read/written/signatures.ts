// The trees of what declarations hold: variables, parameters, lists of those, and results.
import type { BindingElement, FunctionDeclaration, Node, ParameterDeclaration } from 'typescript/ast';
import { hasEffect } from '../../model/value-tags.js';
import { ast, ts } from '../../typescript/client.js';
import { annotationOf, isSpread, parametersOf, typeParametersOf } from '../../typescript/nodes.js';
import { readDeclarations } from '../comments.js';
import { declarationsOf } from '../context.js';
import { counterpartsOf, implementingParameter, overriddenParameters } from '../overrides.js';
import { valueSymbolAt } from '../references.js';
import { awaited, builtInsOf, isAbsent, valueAt } from './members.js';
import { hasTags, isTypedByContext, madeFrom, reachableTags, unfollowed } from './reach.js';
import {
  ABSENT,
  borrowed,
  builtInOf,
  carried,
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

/** One name in a pattern such as `{ port }` or `[first]`. The value after its `=` is only a fallback. */
function unpacked(element: BindingElement, scope: Scope): Tree {
  const { parent: pattern, propertyName = element.name, initializer } = element;
  const { text } = propertyName as { text?: string };
  const name = ast.isArrayBindingPattern(pattern) ? String([...pattern.elements].indexOf(element)) : text;
  const value =
    name === undefined || isSpread(element) ? ABSENT : valueAt(heldBy(pattern.parent, scope), name, scope);
  if (isAbsent(value)) return unfollowed([element], scope);
  return initializer ? eitherOf([value, scope.read(initializer)]) : value;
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

/** Whether arithmetic gives a variable new values, of which its first one says nothing. */
function isCounter(variable: Node, { context }: Scope): boolean {
  if (!ast.isVariableDeclaration(variable) || variable.parent.flags & ast.NodeFlags.Const) return false;
  const changes = (node: Node): boolean => {
    const target = changedBy(node);
    const symbol = target?.getText() === variable.name.getText() ? valueSymbolAt(context, target) : undefined;
    return declarationsOf(context, symbol).includes(variable) || !!node.forEachChild(changes);
  };
  return changes(variable.parent.parent.parent);
}

/** What a variable, a field or a parameter holds, going by its annotation or else by its first value. */
export function heldBy(declaration: Node, scope: Scope): Tree {
  if (ast.isShorthandPropertyAssignment(declaration)) return borrowed(scope.read(declaration.name));
  if (ast.isGetAccessorDeclaration(declaration)) return resultOf({ node: declaration, scope });
  if (ast.isSetAccessorDeclaration(declaration))
    return parameterOf({ node: declaration, scope }, declaration.parameters[0]!);
  if (ast.isBindingElement(declaration)) return borrowed(unpacked(declaration, scope));
  const { type, initializer } = declaration as { type?: Node; initializer?: Node };
  if (type) return scope.read(type);
  if (initializer) return isCounter(declaration, scope) ? PLAIN : borrowed(scope.read(initializer));
  // The type of a field that has neither follows from what the constructor assigns to it.
  return unfollowed([ast.isPropertyDeclaration(declaration) ? declaration.parent : declaration], scope);
}

/**
 * A declaration has the tags of the type that it overrides, unless it gives them again. What stands further inside comes
 * from one of the two types: its own, if that has anything to say.
 */
export function orInherited(own: Tree, base: Tree | undefined, { context }: Scope): Tree {
  if (!base || !hasTags(base)) return own;
  const says = (tree: Tree): boolean =>
    reachableTags(tree, context).some((tag) => isValueTag(tag) && hasEffect(tag));
  const hasOwn = says(own) || (!says(base) && hasTags(own));
  const inherited = carried(base.tags.filter((tag) => !own.tags.some(({ name }) => name === tag.name)));
  const description = own.description ?? base.description;
  return { ...(hasOwn ? own : base), tags: [...own.tags, ...inherited], description };
}

function typeOfParameter({ scope, inherited = [] }: WrittenSignature, parameter: Node): Tree {
  const bases = inherited.flatMap((base) => {
    const overloads = inherited.flatMap(({ node }) => (node.parent === base.node.parent ? node : []));
    const other = counterpartsOf(parameter, overloads).find(({ parent }) => parent === base.node);
    return other && isSpread(other) === isSpread(parameter) ? typeOfParameter(base, other) : [];
  });
  const own = isTypedByContext(parameter) && inherited.length > 0 ? PLAIN : heldBy(parameter, scope);
  const implementing = implementingParameter(parameter);
  const implemented =
    implementing && annotationOf(implementing) ? [borrowed(heldBy(implementing, scope))] : [];
  return orInherited(own, [...implemented, ...bases].find(hasTags), scope);
}

/** A parameter with its tags. For a rest parameter it is the whole list. */
export function parameterOf(signature: WrittenSignature, parameter: Node): Tree {
  const basesOf = (node: Node): Node[] => overriddenParameters(signature.scope.context, node);
  const { valueTags } = readDeclarations('parameter', [parameter], basesOf).attributes;
  const { beside = [], scope } = signature;
  const others = counterpartsOf(
    parameter,
    beside.map(({ node }) => node),
  );
  return beside.reduce(
    (tree, base) => {
      const other = others.find(({ parent }) => parent === base.node);
      return other && isSpread(other) === isSpread(parameter)
        ? orInherited(tree, parameterOf(base, other), scope)
        : tree;
    },
    withTags(typeOfParameter(signature, parameter), valueTags),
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

export function resultOf({ node, scope, inherited = [] }: WrittenSignature): Tree {
  const { type, body, asteriskToken, modifierFlags = 0 } = node as Partial<FunctionDeclaration>;
  const promised = inherited.length === 1 ? resultOf(inherited[0]!) : undefined;
  if (type) return orInherited(scope.read(type), promised, scope);
  // What an interface promises is a better witness than the code that keeps the promise.
  if (promised) return borrowed(promised);
  if (!body || asteriskToken) return unfollowed([node], scope);
  const values = (ast.isBlock(body) ? returnedIn(body) : [body]).map((value) => borrowed(scope.read(value)));
  const value = values.length > 0 ? eitherOf(values) : PLAIN;
  return modifierFlags & ts.ModifierFlags.Async ? builtInOf('Promise', awaited(value, scope)) : value;
}
