// Mapped types, such as `Partial`, `Pick` and `Record`.
import type { IndexedAccessTypeNode, MappedTypeNode, Node } from 'typescript/ast';
import { hasEffect } from '../../model/value-tags.js';
import { ast, ts } from '../../typescript/client.js';
import { typeArgumentsOf } from '../../typescript/nodes.js';
import { freeNamesOf } from '../../typescript/type-parameters.js';
import { keywordType, memoized, once } from '../answers.js';
import { declarationsOf, type ReadContext } from '../context.js';
import { referencedSymbol, typeParameterNamedBy } from '../references.js';
import { extendsTree, holdsOf, sortOf, type Verdict } from './compare.js';
import { argumentOf, builtInsOf, isListName, keyIn, keysOf, textOf, valueAt } from './members.js';
import { hasTags, unfollowed } from './reach.js';
import {
  ABSENT,
  alternativesIn,
  borrowed,
  type BuiltIn,
  builtInOf,
  carried,
  choicesOf,
  distribute,
  eitherOf,
  type Element,
  hasFlags,
  isValueTag,
  type Key,
  keyOf,
  NEVER,
  objectOf,
  plainOf,
  resolved,
  type Scope,
  type Tag,
  type Tree,
  unionOf,
  withNames,
  without,
  withTags,
} from './tree.js';

function isRemoved(token: Node | undefined): boolean {
  return token?.kind === ast.SyntaxKind.MinusToken;
}

/** Each `T[K]` in a mapped type's value. */
const fieldsIn = memoized(({ type, typeParameter }: MappedTypeNode): IndexedAccessTypeNode[] => {
  const found: IndexedAccessTypeNode[] = [];
  const visit = (node: Node): void => {
    if (ast.isIndexedAccessTypeNode(node) && node.indexType.getText() === typeParameter.name.text)
      found.push(node);
    else node.forEachChild(visit);
  };
  if (type) visit(type);
  return found;
});

/**
 * Whether a condition ends in a fixed type, as a form's errors do: `T[K] extends object ? Errors<T[K]> : string`. That
 * stands in place of a field, and is not made from it. `T extends string ? string : number` only widens one.
 */
function replacesLeaves(node: Node): boolean {
  if (ast.isParenthesizedTypeNode(node)) return replacesLeaves(node.type);
  if (!ast.isConditionalTypeNode(node) || node.trueType.getText() === node.extendsType.getText())
    return false;
  const { falseType } = node;
  return freeNamesOf(falseType).length > 0
    ? replacesLeaves(falseType)
    : !/^(never|unknown|any)$/.test(falseType.getText());
}

/** The types that a value such as `Deep<T[K]>`, `T[K]['output']` or `T[K] extends A ? B : C` is converted from. */
function subjectsOf(context: ReadContext, value: Node): Node[] {
  const alias = declarationsOf(context, referencedSymbol(context, value)).find(ast.isTypeAliasDeclaration);
  if (replacesLeaves(alias?.type ?? value)) return [];
  if (ast.isConditionalTypeNode(value)) return subjectsOf(context, value.checkType);
  if (ast.isParenthesizedTypeNode(value)) return subjectsOf(context, value.type);
  if (ast.isIndexedAccessTypeNode(value)) return [value, ...subjectsOf(context, value.objectType)];
  return [value, ...typeArgumentsOf(value).flatMap((argument) => subjectsOf(context, argument))];
}

/** The members with marks that a `T[K]` may be. An index signature's key also stands for every name in `T`. */
function membersIn(field: IndexedAccessTypeNode, key: Tree, scope: Scope): Tag[] {
  const holder = typeof keyIn(key) === 'object' && scope.read(field.objectType);
  const names = holder && hasTags(holder) ? alternativesIn(keysOf(holder, scope)).map(keyIn) : [];
  const named = names.flatMap((name) =>
    holder && typeof name === 'string' ? valueAt(holder, name, scope) : [],
  );
  return [scope.read(field), ...named].flatMap(({ tags }) => tags.filter((tag) => !isValueTag(tag)));
}

/** What the mapped type makes of one key. */
function valueFor(node: MappedTypeNode, key: Tree, outer: Scope): Tree {
  const scope = withNames(outer, [node.typeParameter.name.text, key]);
  let value = scope.read(node.type);
  // A field that is converted is still that field, and keeps its constraints. One that is put into a list is not.
  const subjects = fieldsIn(node).filter((field) => subjectsOf(scope.context, node.type!).includes(field));
  if (new Set(subjects.map((subject) => subject.getText())).size === 1) {
    const field = scope.read(subjects[0]);
    const holdsField = (tree: Tree): boolean =>
      tree.kind === 'builtIn' &&
      tree.name !== 'Promise' &&
      tree.parts.some((part) => keyOf(part) === keyOf(field));
    if (!alternativesIn(value).some(holdsField)) value = withTags(value, carried(field.tags));
  }
  // A secret is a secret in any wrapping.
  value = withTags(
    value,
    fieldsIn(node).flatMap((field) => membersIn(field, key, scope)),
  );
  if (!node.questionToken) return value;
  // A patch that leaves a field out means to keep the stored value, and a default would overwrite that.
  if (!isRemoved(node.questionToken)) return without('default', value);
  return distribute(value, (tree) => (hasFlags(tree, ts.TypeFlags.Undefined) ? NEVER : tree));
}

/** Over an array or a tuple, each element is mapped. `source` is the name of the type parameter that stands for it. */
function mappedList(node: MappedTypeNode, list: BuiltIn, source: string, scope: Scope): Tree {
  const { readonlyToken, questionToken } = node;
  const name = !readonlyToken ? list.name : isRemoved(readonlyToken) ? 'Array' : 'ReadonlyArray';
  const mapItems = (items: Tree): Tree => {
    const inner = withNames(scope, [source, builtInOf('Array', argumentOf(items, 0, scope))]);
    const item = valueFor(node, plainOf(keywordType(scope.context, 'Number')), inner);
    return withTags(builtInOf(name, item), carried(items.tags));
  };
  if (list.kind === 'builtIn') return mapItems(list);
  const elements = list.elements.map(({ tree, arity }, index): Element => {
    if (arity === 'rest') return { tree: mapItems(tree), arity };
    const changed = isRemoved(questionToken) ? 'required' : 'optional';
    return {
      tree: valueFor(node, textOf(String(index), scope), scope),
      arity: questionToken ? changed : arity,
    };
  });
  return { kind: 'tuple', name, elements, tags: [] };
}

/** Gives a search for the items that may have a key. It does not visit those that have only other names. */
function searchByName<Item>(items: readonly Item[], namesOf: (item: Item) => Tree): (key: Key) => Item[] {
  const byName = new Map<Key | undefined, Item[]>();
  for (const item of items) {
    const names = alternativesIn(namesOf(item)).map(keyIn);
    for (const name of new Set(names.every((one) => typeof one === 'string') ? names : [undefined]))
      if (!byName.get(name)?.push(item)) byName.set(name, [item]);
  }
  return (key) => [key, undefined].flatMap((name) => byName.get(name) ?? []);
}

function unionMembersOf(tree: Tree): Tree[] {
  const choices = choicesOf(resolved(tree));
  return choices?.kind === 'union' ? choices.parts.flatMap(unionMembersOf) : [tree];
}

function mappedObject(node: MappedTypeNode, scope: Scope, source?: Tree): Tree {
  const { name: parameter, constraint } = node.typeParameter;
  const keys = once(() => scope.read(constraint));
  const renamed = (key: Tree): Tree => withNames(scope, [parameter.text, key]).read(node.nameType);
  const findKeys = once(() => searchByName(unionMembersOf(keys()), (key) => key));
  const keysFor = (wanted: Key): Tree => unionOf(findKeys()(wanted));
  const findEntries = once(() =>
    searchByName(
      alternativesIn(keys()).map((key) => ({ key, names: renamed(key) })),
      ({ names }) => names,
    ),
  );
  const treeOf = (key: Key): Tree => (typeof key === 'string' ? textOf(key, scope) : plainOf(key));
  // Names are compared as texts, since the field `1` of `Record<1, X>` or of `Record<Enum, X>` has a key that is none.
  // A number is a text too.
  const includes = (names: Tree, wanted: Key): Verdict =>
    holdsOf('some', names, (one) =>
      typeof keyIn(one) === 'string'
        ? keyIn(one) === wanted
        : hasFlags(one, ts.TypeFlags.String) || extendsTree(treeOf(wanted), one, scope),
    );

  const valueUnder = (wanted: Key): Tree => {
    if (!node.nameType) {
      const isPresent = includes(keysFor(wanted), wanted);
      if (isPresent === false) return ABSENT;
      const key = alternativesIn(keysFor(wanted)).find((one) => keyIn(one) === wanted) ?? treeOf(wanted);
      return eitherOf([valueFor(node, key, scope), ...(isPresent ? [] : [ABSENT])]);
    }
    const givers = findEntries()(wanted).flatMap(({ key, names }) => {
      const verdict = includes(names, wanted);
      const own = keyIn(key);
      return verdict === false
        ? []
        : { key, isSure: verdict && own !== undefined && includes(keysFor(own), own) };
    });
    // A field that is named wins over an index signature.
    const named = givers.filter(({ key }) => typeof keyIn(key) === 'string');
    const chosen = named.some(({ isSure }) => isSure) ? named : givers;
    const values = chosen.map(({ key }) => valueFor(node, key, scope));
    if (!chosen.some(({ isSure }) => isSure)) return eitherOf([...values, ABSENT]);
    return chosen.every(({ isSure }) => isSure) ? unionOf(values) : eitherOf(values);
  };

  return objectOf([node], scope, {
    valueAt: memoized(valueUnder, new Map()),
    keys: () => (node.nameType ? distribute(keys(), renamed) : keys()),
    // `Readonly<Map<K, V>>` is still a map.
    bases: () => (source ? builtInsOf(source, scope) : []),
  });
}

export function mappedOf(node: MappedTypeNode, scope: Scope): Tree {
  const { constraint } = node.typeParameter;
  const name = constraint && ast.isTypeOperatorNode(constraint) && typeParameterNamedBy(constraint.type);
  if (!name || !scope.names.has(name)) return mappedObject(node, scope);
  // Over `keyof T`, each member of a union is mapped by itself, and a primitive stays as it is.
  return distribute(scope.names.get(name)!, (source) => {
    const inner = withNames(scope, [name, source]);
    const sort = sortOf(source, scope);
    if (sort === 'primitive') return borrowed(source);
    if (!sort)
      return source.kind === 'plain' && !source.type ? mappedObject(node, inner) : unfollowed([node], inner);
    const [list] = builtInsOf(source, scope);
    if (list && isListName(list.name) && !node.nameType && source.kind !== 'object')
      return withTags(mappedList(node, list, name, inner), carried(source.tags));
    const tags = carried(source.tags.filter((tag) => !isValueTag(tag) || hasEffect(tag)));
    const result = withTags(mappedObject(node, inner, source), tags);
    return node.questionToken && !isRemoved(node.questionToken) ? without('default', result) : result;
  });
}
