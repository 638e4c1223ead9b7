// Mapped types, such as `Partial`, `Pick` and `Record`.
import type { MappedTypeNode, Node } from 'typescript/ast';
import { hasEffect } from '../../model/value-tags.js';
import { ast, ts } from '../../typescript/client.js';
import { typeArgumentsOf } from '../../typescript/nodes.js';
import { keywordType, memoized, once } from '../answers.js';
import { typeParameterNamedBy } from '../references.js';
import { extendsTree, holdsOf, sortOf, type Verdict } from './compare.js';
import { argumentOf, builtInsOf, isListName, keyIn, textOf } from './members.js';
import { unfollowed } from './reach.js';
import {
  ABSENT,
  alternativesIn,
  borrowed,
  type BuiltIn,
  builtInOf,
  carried,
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
  type Scope,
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
const fieldsIn = memoized(({ type, typeParameter }: MappedTypeNode): Node[] => {
  const found: Node[] = [];
  const visit = (node: Node): void => {
    if (ast.isIndexedAccessTypeNode(node) && node.indexType.getText() === typeParameter.name.text)
      found.push(node);
    else node.forEachChild(visit);
  };
  if (type) visit(type);
  return found;
});

/** The types that a value such as `Deep<T[K]>` or `T[K] extends A ? B : C` is converted from. */
function subjectsOf(value: Node): Node[] {
  if (ast.isConditionalTypeNode(value)) return subjectsOf(value.checkType);
  if (ast.isParenthesizedTypeNode(value)) return subjectsOf(value.type);
  return [value, ...typeArgumentsOf(value).flatMap(subjectsOf)];
}

/** What the mapped type makes of one key. */
function valueFor(node: MappedTypeNode, key: Tree, outer: Scope): Tree {
  const scope = withNames(outer, [node.typeParameter.name.text, key]);
  let value = scope.read(node.type);
  // A field that is converted is still that field, and keeps its constraints. One that is put into a list is not.
  const subjects = fieldsIn(node).filter((field) => subjectsOf(node.type!).includes(field));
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
    fieldsIn(node).flatMap((field) => scope.read(field).tags.filter((tag) => !isValueTag(tag))),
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

function mappedObject(node: MappedTypeNode, scope: Scope, source?: Tree): Tree {
  const { name: parameter, constraint } = node.typeParameter;
  const keys = once(() => scope.read(constraint));
  const renamed = (key: Tree): Tree => withNames(scope, [parameter.text, key]).read(node.nameType);
  const entries = once(() => alternativesIn(keys()).map((key) => ({ key, names: renamed(key) })));
  const treeOf = (key: Key): Tree => (typeof key === 'string' ? textOf(key, scope) : plainOf(key));
  // Names are compared as texts, since the field `1` of `Record<1, X>` or of `Record<Enum, X>` has a key that is none.
  const includes = (names: Tree, wanted: Key): Verdict =>
    holdsOf('some', names, (one) =>
      typeof keyIn(one) === 'string' ? keyIn(one) === wanted : extendsTree(treeOf(wanted), one, scope),
    );

  const valueAt = (wanted: Key): Tree => {
    if (!node.nameType) {
      const isPresent = includes(keys(), wanted);
      if (isPresent === false) return ABSENT;
      const key = alternativesIn(keys()).find((one) => keyIn(one) === wanted) ?? treeOf(wanted);
      return eitherOf([valueFor(node, key, scope), ...(isPresent ? [] : [ABSENT])]);
    }
    const givers = entries().flatMap(({ key, names }) => {
      const verdict = includes(names, wanted);
      const own = keyIn(key);
      return verdict === false ? [] : { key, isSure: verdict && own !== undefined && includes(keys(), own) };
    });
    // A field that is named wins over an index signature.
    const named = givers.filter(({ key }) => typeof keyIn(key) === 'string');
    const chosen = named.some(({ isSure }) => isSure) ? named : givers;
    const values = chosen.map(({ key }) => valueFor(node, key, scope));
    if (!chosen.some(({ isSure }) => isSure)) return eitherOf([...values, ABSENT]);
    return chosen.every(({ isSure }) => isSure) ? unionOf(values) : eitherOf(values);
  };

  return objectOf([node], scope, {
    valueAt: memoized(valueAt, new Map()),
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
