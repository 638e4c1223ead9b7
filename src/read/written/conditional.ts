// Conditional types, and the patterns that they and generic calls infer from. The checker gives only the outcome.
import type { ConditionalTypeNode, Node } from 'typescript/ast';
import { ast, ts } from '../../typescript/client.js';
import {
  annotationOf,
  isSpread,
  nameNodeOf,
  parametersOf,
  typeArgumentsOf,
  typeParametersOf,
} from '../../typescript/nodes.js';
import { freeNamesOf, inferredNames } from '../../typescript/type-parameters.js';
import { keywordType, typeOfNode } from '../answers.js';
import { isStandard } from '../context.js';
import { referencedSymbol, typeParameterNamedBy } from '../references.js';
import { all, extendsTree, holdsOf, lacks, lacksMemberOf, type Verdict } from './compare.js';
import {
  argumentOf,
  builtInsOf,
  indexed,
  intersectionOf,
  isListName,
  keyIn,
  signaturesOf,
  textOf,
} from './members.js';
import { madeFrom } from './reach.js';
import { arityOf, parameterListOf, resultOf, tupleOf, typeOfElement } from './signatures.js';
import {
  alternativesIn,
  borrowed,
  carried,
  choicesOf,
  distribute,
  eitherOf,
  hasFlags,
  keyOf,
  NEVER,
  plainOf,
  resolved,
  type Scope,
  type Tree,
  untagged,
  withNames,
  withTags,
  type WrittenSignature,
} from './tree.js';

/** A part of a pattern, and what it stands opposite to. */
type Part = readonly [pattern: Node | undefined, tree: Tree];

/** One step into a pattern. If `fits` is true, the value matches just if all the parts do. */
interface Match {
  readonly fits?: Verdict;
  readonly parts: readonly Part[];
}

const NOT_UNDERSTOOD: Match = { parts: [] };

/** For parts that may be contravariant, which settle the match only if they take anything. */
function freeMatch(parts: readonly Part[]): Match {
  const isFree = ([pattern]: Part): boolean => /^(any(\[\])?|infer \w+)$/.test(pattern?.getText() ?? '');
  return { parts, fits: parts.every(isFree) || undefined };
}

/** Understands leading elements, and a rest element after them. */
function matchElements(patterns: readonly Node[], tree: Tree, scope: Scope): Match {
  const [list] = builtInsOf(tree, scope);
  const rest = patterns.slice(-1).find(isSpread);
  const leading = patterns.filter((pattern) => pattern !== rest);
  if (rest && leading.length === 0) return { fits: true, parts: [[typeOfElement(rest), tree]] };
  if (!list || leading.some(isSpread)) return NOT_UNDERSTOOD;
  const elements = list.kind === 'tuple' ? list.elements : [{ tree: list, arity: 'rest' as const }];
  const [head, tail] = [elements.slice(0, leading.length), elements.slice(leading.length)];
  const required = leading.filter((pattern) => arityOf(pattern) === 'required').length;
  if (list.kind === 'builtIn' && required > 0) return { fits: false, parts: [] };
  if (head.some(({ arity }) => arity === 'rest')) return NOT_UNDERSTOOD;
  const parts = head.map((element, index): Part => [typeOfElement(leading[index]!), element.tree]);
  if (rest) parts.push([typeOfElement(rest), tupleOf(tail, scope)]);
  const present = head.filter(({ arity }) => arity === 'required').length;
  if (present < required || (!rest && tail.length > 0)) return { fits: false, parts };
  // An optional element may be `undefined` too, which its tree does not say.
  return { fits: present === head.length || undefined, parts };
}

/** As in TypeScript, overloads are paired from the last, and spare places take the first. */
function matchSignatures(patterns: readonly Node[], signatures: readonly WrittenSignature[]): Part[] {
  return patterns.flatMap((pattern, index): Part[] => {
    const signature = signatures[Math.max(signatures.length - patterns.length + index, 0)];
    if (!signature) return [];
    const { parts } = matchElements(parametersOf(pattern), parameterListOf(signature), signature.scope);
    return [...parts, [annotationOf(pattern), resultOf(signature)]];
  });
}

function matchReference(pattern: Node, tree: Tree, scope: Scope): Match {
  const symbol = referencedSymbol(scope.context, pattern);
  const written = typeArgumentsOf(pattern);
  if (!symbol) return NOT_UNDERSTOOD;
  if (tree.kind === 'object' && tree.members.symbol?.() === symbol) {
    const { nodes, scope: bound } = tree.origin;
    const names = typeParametersOf(nodes[0]!).map(({ name }) => name.text);
    return freeMatch(written.map((node, index) => [node, bound.names.get(names[index]!) ?? madeFrom(tree)]));
  }
  if (!isStandard(scope.context, symbol)) return NOT_UNDERSTOOD;
  // `{} extends Record<Key, unknown>` is how types ask whether a key is a name.
  const key = symbol.name === 'Record' && keyIn(scope.read(written[0]));
  if (typeof key === 'string' && lacks(tree, key, scope)) return { fits: false, parts: [] };
  const family = (name: string): string =>
    name
      .replace(/^Readonly|Like$/, '')
      .replace(/^Async.*/, 'Async')
      .replace(/^(Array|Set|.*Iterator)$/, /^(Iterable|ArrayLike)$/.test(symbol.name) ? 'Iterable' : '$1');
  const found = builtInsOf(tree, scope).find(({ name }) => family(name) === family(symbol.name));
  if (!found) return NOT_UNDERSTOOD;
  const parts = written.map((node, index): Part => [node, argumentOf(tree, index, scope)]);
  if (found.name === `Readonly${symbol.name}`) return { parts, fits: false };
  return { parts, fits: symbol.name.endsWith(found.name) || undefined };
}

/** For one alternative. */
function matchOf(written: Node, tree: Tree, scope: Scope): Match {
  if (ast.isParenthesizedTypeNode(written)) return { fits: true, parts: [[written.type, tree]] };
  if (ast.isUnionTypeNode(written)) return { parts: [...written.types].map((pattern) => [pattern, tree]) };
  const isReadonly = ast.isTypeOperatorNode(written) && written.operator === ast.SyntaxKind.ReadonlyKeyword;
  const pattern = isReadonly ? written.type : written;
  if (ast.isArrayTypeNode(pattern) || ast.isTupleTypeNode(pattern)) {
    const name = builtInsOf(tree, scope)[0]?.name;
    if (!isListName(name)) return { fits: name ? false : undefined, parts: [] };
    const match: Match = ast.isArrayTypeNode(pattern)
      ? { fits: true, parts: [[pattern.elementType, argumentOf(tree, 0, scope)]] }
      : matchElements([...pattern.elements], tree, scope);
    return isReadonly || name === 'Array' ? match : { ...match, fits: false };
  }
  if (ast.isFunctionTypeNode(pattern) || ast.isConstructorTypeNode(pattern)) {
    const made =
      ast.isConstructorTypeNode(pattern) && tree.kind === 'object' && tree.members.construction?.();
    const parts: Part[] = made
      ? [...matchElements(parametersOf(pattern), made.parameters, scope).parts, [pattern.type, made.instance]]
      : matchSignatures([pattern], ast.isFunctionTypeNode(pattern) ? signaturesOf(tree) : []);
    // A class may be abstract, which only a pattern that says so takes.
    const takesAll =
      parts.length > 0 && parametersOf(pattern).slice(0, 1).some(isSpread) && (!made || pattern.modifiers);
    return takesAll ? freeMatch(parts) : { parts };
  }
  if (!ast.isTypeLiteralNode(pattern)) return matchReference(pattern, tree, scope);
  const members = [...pattern.members];
  const fields = members.filter(ast.isPropertySignatureDeclaration).flatMap((member): Part[] => {
    const { text } = nameNodeOf(member) as { text?: string };
    return text === undefined ? [] : [[member.type, indexed(tree, textOf(text, scope), scope)]];
  });
  const calls = matchSignatures(members.filter(ast.isCallSignatureDeclaration), signaturesOf(tree));
  return { parts: [...fields, ...calls] };
}

/** What the type parameter `name` in `pattern` stands for. */
export function inferred(name: string, pattern: Node, whole: Tree, scope: Scope): Tree {
  if (typeParameterNamedBy(pattern) === name) return resolved(whole);
  const mentions = (node: Node | undefined): boolean => !!node && freeNamesOf(node).includes(name);
  // What several functions all take is the intersection of their parameters.
  const isTaken = (node: Node): boolean =>
    ast.isParameterDeclaration(node) ? mentions(node.type) : !!node.forEachChild(isTaken);
  if (whole.kind === 'union' && isTaken(pattern))
    return intersectionOf(
      choicesOf(whole)!.parts.map((part) => inferred(name, pattern, part, scope)),
      scope,
    );
  return distribute(whole, (tree) => {
    const { fits, parts } = matchOf(pattern, tree, scope);
    const found = parts.flatMap(([part, value]) =>
      mentions(part) ? inferred(name, part!, value, scope) : [],
    );
    return found.length > 0 ? eitherOf(found) : fits === false ? NEVER : madeFrom(tree);
  });
}

/** In `scope`, each name that the pattern infers stands for `any`. */
function extendsPattern(source: Tree, pattern: Node | undefined, scope: Scope): Verdict {
  if (!pattern) return undefined;
  const bound = ast.isInferTypeNode(pattern) ? (pattern.typeParameter.constraint ?? pattern) : pattern;
  const byParts = (tree: Tree): Verdict => {
    if (lacksMemberOf(typeOfNode(scope.context, bound), tree, scope)) return false;
    const { fits, parts } = matchOf(bound, tree, scope);
    return fits && all(parts.map(([part, value]) => extendsPattern(value, part, scope)));
  };
  // `any` takes both branches.
  const isAny = hasFlags(source, ts.TypeFlags.Any);
  return (
    extendsTree(source, scope.read(bound), scope) ?? (isAny ? undefined : holdsOf('every', source, byParts))
  );
}

/** `T extends (infer Item)[] ? Deep<Item>[] : T` builds the same list again, so `@minItems` still holds of it. */
function withListTags(result: Tree, checked: Tree, found: readonly Tree[], scope: Scope): Tree {
  const isArray = (tree: Tree): boolean =>
    builtInsOf(tree, scope).some(({ kind, name }) => kind === 'builtIn' && /(Array|Set)$/.test(name));
  if (checked.tags.length === 0 || !isArray(checked) || found.length === 0) return result;
  const inner = new Set(found.flatMap(alternativesIn).map((tree) => keyOf(untagged(tree))));
  return distribute(result, (tree) =>
    isArray(tree) && !inner.has(keyOf(untagged(tree))) ? withTags(tree, carried(checked.tags)) : tree,
  );
}

function branchFor(
  { extendsType, trueType, falseType }: ConditionalTypeNode,
  checked: Tree,
  scope: Scope,
): Tree {
  const names = inferredNames(extendsType);
  const binding = (treeOf: (index: number) => Tree): Scope =>
    withNames(scope, ...names.map((name, index) => [name, treeOf(index)] as const));
  const open = binding(() => plainOf(keywordType(scope.context, 'Any')));
  const verdict = extendsPattern(checked, extendsType, open);
  if (verdict === false) return scope.read(falseType);
  const found = names.map((name) => inferred(name, extendsType, checked, open));
  const result = withListTags(binding((index) => found[index]!).read(trueType), checked, found, scope);
  return verdict ? result : eitherOf([result, scope.read(falseType)]);
}

export function conditionalOf(node: ConditionalTypeNode, scope: Scope): Tree {
  const checked = scope.read(node.checkType);
  const name = typeParameterNamedBy(node.checkType);
  if (!name || name === 'this') return borrowed(branchFor(node, checked, scope));
  // A type parameter that stands alone is checked one member of its union at a time.
  return borrowed(distribute(checked, (one) => branchFor(node, one, withNames(scope, [name, one]))));
}
