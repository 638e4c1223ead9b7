// Conditional types. The checker gives only their outcome, and not the branch that led there.
import type { ConditionalTypeNode, Node } from 'typescript/ast';
import { carried } from '../../model/value-tags.js';
import { ast } from '../../typescript/client.js';
import {
  annotationOf,
  isSpread,
  nameNodeOf,
  parametersOf,
  typeArgumentsOf,
  typeParametersOf,
} from '../../typescript/nodes.js';
import { inferredNames } from '../../typescript/type-parameters.js';
import { keywordType, nameType } from '../answers.js';
import { isStandard } from '../context.js';
import { referencedSymbol } from '../references.js';
import { extendsTree } from './compare.js';
import { argumentOf, builtInsOf, intersectionOf, isListName, signaturesOf, valueAt } from './members.js';
import { unfollowedFrom } from './reach.js';
import { parameterListOf, resultOf, tupleOf } from './signatures.js';
import {
  alternativesIn,
  borrowed,
  choicesOf,
  distribute,
  eitherOf,
  type Element,
  keyOf,
  plainOf,
  read,
  resolved,
  type Scope,
  type Tree,
  untagged,
  withNames,
  withTags,
  type WrittenSignature,
} from './tree.js';

/** What a part of a pattern stands opposite to. */
type Match = readonly [pattern: Node | undefined, tree: Tree];

function matchElements(patterns: readonly Node[], tree: Tree, scope: Scope): Match[] {
  const [list] = builtInsOf(tree, scope);
  const restAt = patterns.findIndex(isSpread);
  const inner = (node: Node): Node | undefined =>
    isSpread(node) ||
    ast.isParameterDeclaration(node) ||
    ast.isNamedTupleMember(node) ||
    ast.isOptionalTypeNode(node)
      ? annotationOf(node)
      : node;
  if (patterns.length === 1 && restAt === 0) return [[inner(patterns[0]!), tree]];
  if (list?.kind !== 'tuple')
    return list
      ? patterns.map((node) => [inner(node), isSpread(node) ? list : argumentOf(list, 0, scope)])
      : [];
  const { elements } = list;
  const after = restAt < 0 ? 0 : patterns.length - restAt - 1;
  const isFixed = (part: readonly Element[]): boolean => part.every(({ arity }) => arity !== 'rest');
  if (
    !isFixed(elements.slice(0, restAt < 0 ? patterns.length : restAt)) ||
    !isFixed(elements.slice(elements.length - after))
  )
    return [];
  return patterns.flatMap((node, index): Match[] => {
    if (index === restAt)
      return [[inner(node), tupleOf(elements.slice(index, elements.length - after), scope)]];
    const element = restAt >= 0 && index > restAt ? elements.at(index - patterns.length) : elements[index];
    return element ? [[inner(node), element.tree]] : [];
  });
}

/** As in TypeScript, overloads are paired from the last, and spare places take the first. */
function matchSignatures(patterns: readonly Node[], signatures: readonly WrittenSignature[]): Match[] {
  return patterns.flatMap((pattern, index): Match[] => {
    const signature = signatures[Math.max(signatures.length - patterns.length + index, 0)];
    if (!signature) return [];
    const parameters = parametersOf(pattern);
    const infers = (node: Node | undefined): boolean => !!node && inferredNames(node).length > 0;
    const lists = parameters.some(infers) ? alternativesIn(parameterListOf(signature)) : [];
    return [
      ...(lists.length === 1 ? matchElements(parameters, lists[0]!, signature.scope) : []),
      ...(infers(annotationOf(pattern)) ? [[annotationOf(pattern), resultOf(signature)] as const] : []),
    ];
  });
}

/** One step into a pattern, for one alternative. A pattern that is not understood has no matches. */
function matchesIn(pattern: Node, tree: Tree, scope: Scope): Match[] {
  const { context } = scope;
  if (ast.isParenthesizedTypeNode(pattern) || ast.isTypeOperatorNode(pattern))
    return ast.isTypeOperatorNode(pattern) && pattern.operator === ast.SyntaxKind.KeyOfKeyword
      ? []
      : [[pattern.type, tree]];
  if (ast.isArrayTypeNode(pattern)) return [[pattern.elementType, argumentOf(tree, 0, scope)]];
  if (ast.isTupleTypeNode(pattern)) return matchElements([...pattern.elements], tree, scope);
  if (ast.isFunctionTypeNode(pattern)) return matchSignatures([pattern], signaturesOf(tree));
  if (ast.isConstructorTypeNode(pattern)) {
    const made = tree.kind === 'object' ? tree.members.construction?.() : undefined;
    return made
      ? [...matchElements(parametersOf(pattern), made.parameters, scope), [pattern.type, made.instance]]
      : [];
  }
  if (ast.isTypeLiteralNode(pattern)) {
    const fields = [...pattern.members]
      .filter(ast.isPropertySignatureDeclaration)
      .flatMap((member): Match[] => {
        const { text } = nameNodeOf(member) as { text?: string };
        return text === undefined ? [] : [[member.type, valueAt(tree, nameType(context, text), scope)]];
      });
    const calls = [...pattern.members].filter(ast.isCallSignatureDeclaration);
    return [...fields, ...matchSignatures(calls, signaturesOf(tree))];
  }
  const symbol = referencedSymbol(context, pattern);
  if (!symbol) return [];
  const family = (name: string): string =>
    name
      .replace(/^Readonly|Like$/, '')
      .replace(/^Async.*/, 'Async')
      .replace(/^(Array|Set)$/, symbol.name === 'Iterable' ? 'Iterable' : '$1');
  if (
    isStandard(context, symbol) &&
    builtInsOf(tree, scope).some(({ name }) => family(name) === family(symbol.name))
  )
    return typeArgumentsOf(pattern).map((node, index) => [node, argumentOf(tree, index, scope)]);
  if (tree.kind !== 'object' || tree.members.symbol !== symbol) return [];
  const parameters = typeParametersOf(tree.origin.nodes[0]!);
  return typeArgumentsOf(pattern).flatMap((node, index): Match[] => {
    const argument = tree.origin.scope.names.get(parameters[index]?.name.text ?? '');
    return argument ? [[node, argument]] : [];
  });
}

/** What `infer name` in `pattern` stands for, or `undefined` if that is not understood. */
function inferred(name: string, pattern: Node | undefined, whole: Tree, scope: Scope): Tree | undefined {
  if (!pattern) return undefined;
  if (ast.isInferTypeNode(pattern)) return resolved(whole);
  // What several functions all take is the intersection of their parameters.
  const choices = choicesOf(resolved(whole));
  const isTaken = (node: Node): boolean =>
    ast.isParameterDeclaration(node) ? inferredNames(node).includes(name) : !!node.forEachChild(isTaken);
  if (choices?.kind === 'union' && choices.parts.length > 1 && isTaken(pattern)) {
    const parts = choices.parts.map((part) => inferred(name, pattern, part, scope));
    return parts.every((part) => part !== undefined) ? intersectionOf(parts, scope) : undefined;
  }
  let isUnderstood = true;
  const found = distribute(whole, (tree) => {
    const matches = matchesIn(pattern, tree, scope).filter(
      ([part]) => part && inferredNames(part).includes(name),
    );
    const one = matches.length === 1 ? inferred(name, ...matches[0]!, scope) : undefined;
    isUnderstood &&= one !== undefined;
    return one ?? tree;
  });
  // A name that stands twice is a union or an intersection of both places.
  return isUnderstood && inferredNames(pattern).filter((one) => one === name).length === 1
    ? found
    : undefined;
}

/** `T extends (infer Item)[] ? Deep<Item>[] : T` builds the same list again, so `@minItems` still holds of it. */
function withListTags(result: Tree, checked: Tree, found: readonly Tree[], scope: Scope): Tree {
  const isArray = (tree: Tree): boolean =>
    builtInsOf(tree, scope).some(
      ({ kind, name }) => kind === 'builtIn' && (isListName(name) || name.endsWith('Set')),
    );
  if (checked.tags.length === 0 || !isArray(checked) || found.length === 0) return result;
  const inner = new Set(found.flatMap(alternativesIn).map((tree) => keyOf(untagged(tree))));
  return distribute(result, (tree) =>
    isArray(tree) && !inner.has(keyOf(untagged(tree))) ? withTags(tree, carried(checked.tags)) : tree,
  );
}

function branchFor(node: ConditionalTypeNode, checked: Tree, scope: Scope): Tree {
  const names = inferredNames(node.extendsType);
  const anything = plainOf(keywordType(scope.context, 'Any'));
  const bound = read(
    node.extendsType,
    withNames(
      scope,
      names.map((name) => [name, anything]),
    ),
  );
  const verdict = extendsTree(checked, bound, scope);
  if (verdict === false) return read(node.falseType, scope);
  const found = names.map(
    (name) => inferred(name, node.extendsType, checked, scope) ?? unfollowedFrom([checked], scope),
  );
  const whenTrue = read(
    node.trueType,
    withNames(
      scope,
      names.map((name, index) => [name, found[index]!]),
    ),
  );
  const result = withListTags(whenTrue, checked, found, scope);
  // `infer Item extends string` adds a condition of its own.
  const isSure =
    verdict && !/\binfer\s+\w+\s+extends\b/.test(names.length > 0 ? node.extendsType.getText() : '');
  return isSure ? result : eitherOf([result, read(node.falseType, scope)]);
}

export function conditionalOf(node: ConditionalTypeNode, scope: Scope): Tree {
  const { checkType } = node;
  const checked = read(checkType, scope);
  const name = ast.isTypeReferenceNode(checkType) ? checkType.getText() : '';
  if (!scope.names.has(name)) return borrowed(branchFor(node, checked, scope));
  // A type parameter that stands alone is checked one member of its union at a time.
  return borrowed(distribute(checked, (one) => branchFor(node, one, withNames(scope, [[name, one]]))));
}
