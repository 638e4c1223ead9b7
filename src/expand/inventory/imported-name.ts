import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { staticKey, unwrap } from '../literals.js';

/** A value as another module can reach it: `names` lead to it from the namespace of `specifier`. */
export interface ImportedName {
  readonly specifier: string;
  readonly names: readonly string[];
}

/** Babel's own `constant` can count a declaration against itself. */
export function isReassigned({ constantViolations, path }: NodePath['scope']['bindings'][string]): boolean {
  return constantViolations.some(({ node }) => node !== path.node);
}

function within(outer: ImportedName | undefined, name: string | undefined): ImportedName | undefined {
  return outer && name !== undefined ? { ...outer, names: [...outer.names, name] } : undefined;
}

function ofBinding(name: string, at: NodePath, seen: Set<t.Node>): ImportedName | undefined {
  const binding = at.scope.getBinding(name);
  if (!binding || isReassigned(binding) || seen.has(binding.identifier)) return undefined;
  seen.add(binding.identifier);
  const { node, parent } = binding.path;
  if (t.isImportDeclaration(parent)) {
    const whole = { specifier: parent.source.value, names: [] };
    if (t.isImportSpecifier(node)) return within(whole, staticKey({ key: node.imported }));
    return t.isImportDefaultSpecifier(node) ? within(whole, 'default') : whole;
  }
  if (t.isTSImportEqualsDeclaration(node) && t.isTSExternalModuleReference(node.moduleReference))
    return { specifier: node.moduleReference.expression.value, names: [] };
  if (!t.isVariableDeclarator(node) || !node.init) return undefined;
  const value = ofNode(node.init, at, seen);
  if (!t.isObjectPattern(node.id)) return t.isIdentifier(node.id) ? value : undefined;
  const entry = node.id.properties.find(
    (each) => t.isObjectProperty(each) && each.value === binding.identifier,
  );
  return within(value, entry && staticKey(entry as t.ObjectProperty));
}

function ofNode(wrapped: t.Node, at: NodePath, seen: Set<t.Node>): ImportedName | undefined {
  const node = unwrap(wrapped);
  if (t.isIdentifier(node)) return ofBinding(node.name, at, seen);
  if (t.isMemberExpression(node))
    return within(ofNode(node.object, at, seen), staticKey({ key: node.property, computed: node.computed }));
  if (!t.isCallExpression(node) || !t.isIdentifier(node.callee, { name: 'require' })) return undefined;
  const [specifier] = node.arguments;
  return t.isStringLiteral(specifier) ? { specifier: specifier.value, names: [] } : undefined;
}

/** Where a top-level expression comes from, if that is an import or a `require`, or a member of one. */
export function importedName(expression: NodePath): ImportedName | undefined {
  return ofNode(expression.node, expression, new Set());
}
