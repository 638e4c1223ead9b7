// Mapped types, such as `Partial`, `Pick` and `Record`.
import type { MappedTypeNode, Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { carried, hasEffect } from '../../model/value-tags.js';
import { ast, ts } from '../../typescript/client.js';
import { nameNodeOf, typeArgumentsOf } from '../../typescript/nodes.js';
import { keywordType } from '../answers.js';
import { extendsTree, sortOf } from './compare.js';
import { argumentOf, builtInsOf, isListName, nameOfKey } from './members.js';
import { unfollowed } from './reach.js';
import {
  alternativesIn,
  borrowed,
  builtInOf,
  choicesOf,
  distribute,
  eitherOf,
  type Element,
  hasFlags,
  isNever,
  keyOf,
  type Members,
  NEVER,
  once,
  PLAIN,
  plainOf,
  read,
  type Scope,
  type Tree,
  unionOf,
  withNames,
  withoutDefault,
  withTags,
} from './tree.js';

function isRemoved(token: Node | undefined): boolean {
  return token?.kind === ast.SyntaxKind.MinusToken;
}

/** The `T[K]` that a value such as `Deep<T[K]>` or `T[K] extends A ? B : C` is made from. */
function subjectsOf(value: Node | undefined, key: string): Node[] {
  if (!value) return [];
  if (ast.isIndexedAccessTypeNode(value)) return value.indexType.getText() === key ? [value] : [];
  if (ast.isConditionalTypeNode(value)) return subjectsOf(value.checkType, key);
  if (ast.isParenthesizedTypeNode(value)) return subjectsOf(value.type, key);
  return typeArgumentsOf(value).flatMap((argument) => subjectsOf(argument, key));
}

/** What the mapped type makes of one key. */
function valueFor(node: MappedTypeNode, key: Tree, outer: Scope): Tree {
  const scope = withNames(outer, [[node.typeParameter.name.text, key]]);
  let value = read(node.type, scope);
  // A field that is converted is still that field, and keeps its tags. One that is put into a list is not.
  const subjects = subjectsOf(node.type, node.typeParameter.name.text);
  if (new Set(subjects.map((subject) => subject.getText())).size === 1) {
    const field = read(subjects[0], scope);
    const holdsField = (tree: Tree): boolean =>
      tree.kind === 'builtIn' &&
      tree.name !== 'Promise' &&
      tree.parts.some((part) => keyOf(part) === keyOf(field));
    if (!alternativesIn(value).some(holdsField)) value = withTags(value, carried(field.tags));
  }
  if (!node.questionToken) return value;
  // A patch that leaves a field out means to keep the stored value, and a default would overwrite that.
  if (!isRemoved(node.questionToken)) return withoutDefault(value);
  return distribute(value, (tree) => (hasFlags(tree, ts.TypeFlags.Undefined) ? NEVER : tree));
}

/** Over an array or a tuple, each element is mapped. `source` is the name of the type parameter that stands for it. */
function mappedList(
  node: MappedTypeNode,
  list: Tree & { kind: 'builtIn' | 'tuple' },
  source: string,
  scope: Scope,
): Tree {
  const { context } = scope;
  const name = !node.readonlyToken ? list.name : isRemoved(node.readonlyToken) ? 'Array' : 'ReadonlyArray';
  const mapItems = (items: Tree): Tree => {
    const array = builtInOf('Array', [argumentOf(items, 0, scope)]);
    const item = valueFor(node, plainOf(keywordType(context, 'Number')), withNames(scope, [[source, array]]));
    return withTags(builtInOf(name, [item]), carried(items.tags));
  };
  if (list.kind === 'builtIn') return mapItems(list);
  const elements = list.elements.map(({ tree, arity }, index): Element => {
    if (arity === 'rest') return { tree: mapItems(tree), arity };
    const key = plainOf(context.checker.getStringLiteralType(String(index)));
    const changed = isRemoved(node.questionToken) ? 'required' : 'optional';
    return { tree: valueFor(node, key, scope), arity: node.questionToken ? changed : arity };
  });
  return { kind: 'tuple', name, elements, tags: [] };
}

function mappedObject(node: MappedTypeNode, scope: Scope, source?: Tree): Tree {
  const parameter = node.typeParameter.name.text;
  const keys = (): Tree => read(node.typeParameter.constraint, scope);
  const renamed = (key: Tree): Tree =>
    node.nameType ? read(node.nameType, withNames(scope, [[parameter, key]])) : key;

  const entries = once(() => {
    const all = choicesOf(keys());
    const sure = new Set((all?.kind === 'either' ? [] : (all?.parts ?? [keys()])).map(keyOf));
    return alternativesIn(keys()).map((key) => ({
      key,
      names: renamed(key),
      isPresent: sure.has(keyOf(key)),
    }));
  });

  const readValue = (wanted: Type): Tree => {
    const name = nameOfKey(wanted);
    // To `Record<1, X>` and to `Record<Enum, X>`, the key is not a string, though the field's name is.
    const isNamed = (key: Tree): boolean =>
      name !== undefined && key.kind === 'plain' && nameOfKey(key.type?.()) === name;
    const gives = (names: Tree): boolean | undefined => {
      const isSure = (tree: Tree): boolean =>
        isNamed(tree) || (tree.kind === 'union' && tree.parts.some(isSure));
      const isListed = names.kind === 'plain' && alternativesIn(names).some(isNamed);
      if (isListed || isSure(names)) return true;
      return alternativesIn(names).some(isNamed) ? undefined : extendsTree(plainOf(wanted), names, scope);
    };
    if (!node.nameType) {
      const present = gives(keys());
      if (present === false) return NEVER;
      const value = valueFor(node, alternativesIn(keys()).find(isNamed) ?? plainOf(wanted), scope);
      return present ? value : eitherOf([value, NEVER]);
    }
    const givers = entries().flatMap(({ key, names, isPresent }) => {
      const verdict = gives(names);
      return verdict === false ? [] : { key, isSure: verdict && isPresent };
    });
    // A field that is named wins over an index signature.
    const named = givers.filter(({ key }) => name !== undefined && nameOfKey(key.type?.()) !== undefined);
    const chosen = named.some(({ isSure }) => isSure) ? named : givers;
    const values = chosen.map(({ key }) => valueFor(node, key, scope));
    if (chosen.every(({ isSure }) => isSure)) return unionOf(values);
    return eitherOf([...values, ...(chosen.some(({ isSure }) => isSure) ? [] : [NEVER])]);
  };

  const values = new Map<Type, Tree>();
  const members: Members = {
    valueAt(key) {
      if (!values.has(key)) values.set(key, readValue(key));
      return values.get(key)!;
    },
    keys: () => (node.nameType ? distribute(keys(), renamed) : keys()),
    required() {
      const key = nameNodeOf(node.parent)?.getText() === 'Record' ? keys().type?.() : undefined;
      return key?.isLiteralType() ? [String(key.value)] : [];
    },
    // `Readonly<Map<K, V>>` is still a map.
    bases: () => (source ? builtInsOf(source, scope) : []),
    signatures: () => [],
  };
  return { kind: 'object', origin: { nodes: [node], scope }, members, tags: [] };
}

export function mappedOf(node: MappedTypeNode, scope: Scope): Tree {
  const { constraint } = node.typeParameter;
  const isKeyof =
    constraint && ast.isTypeOperatorNode(constraint) && constraint.operator === ast.SyntaxKind.KeyOfKeyword;
  const name = isKeyof ? constraint.type.getText() : '';
  const whole = scope.names.get(name);
  if (!whole) return mappedObject(node, scope);
  // Over `keyof T`, each member of a union is mapped by itself, and a primitive stays as it is.
  return distribute(whole, (source) => {
    const inner = withNames(scope, [[name, source]]);
    const sort = sortOf(source, scope);
    if (sort === 'primitive') return borrowed(source);
    if (!sort)
      return source.kind === 'plain' && !source.type
        ? mappedObject(node, inner, PLAIN)
        : unfollowed([node], inner);
    const [list] = builtInsOf(source, scope);
    if (list && isListName(list.name) && !node.nameType && source.kind !== 'object')
      return withTags(mappedList(node, list, name, inner), carried(source.tags));
    const result = withTags(mappedObject(node, inner, source), carried(source.tags.filter(hasEffect)));
    return isNever(result) || !node.questionToken || isRemoved(node.questionToken)
      ? result
      : withoutDefault(result);
  });
}
