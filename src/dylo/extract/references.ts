import type { Identifier, ImportTypeNode, LiteralTypeNode, Node } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { nameNodeOf } from '../../typescript/nodes.js';
import type { Binding, Resolver } from './resolver.js';
import { childrenOf, rootOf } from './syntax.js';

/** A stretch of source that names a binding: `Options`, `types.Options` or `import('./types').Options`. */
export interface Reference {
  readonly binding: Binding;
  /** The last node of the stretch. */
  readonly node: Node;
  readonly start: number;
  readonly end: number;
  /** Text to put before the binding's new name. */
  readonly prefix: string;
}

/** Whether the identifier is looked up in scope, unlike a member's name or a label. */
export function isScopedName(node: Node): node is Identifier {
  if (!ast.isIdentifier(node)) return false;
  const { parent } = node;
  if (ast.isQualifiedName(parent)) return parent.left === node && isScopedRoot(parent);
  if (ast.isImportTypeNode(parent) || ast.isMetaProperty(parent)) return false;
  if (ast.isLabeledStatement(parent) || ast.isBreakOrContinueStatement(parent)) return false;
  if (ast.isBindingElement(parent)) return parent.propertyName !== node;
  if (nameNodeOf(parent) !== node || ast.isShorthandPropertyAssignment(parent)) return true;
  return !(
    ast.isPropertyAccessExpression(parent) ||
    ast.isClassOrTypeElement(parent) ||
    ast.isObjectLiteralElement(parent) ||
    ast.isNamedTupleMember(parent) ||
    ast.isImportAttribute(parent)
  );
}

function isScopedRoot(name: Node): boolean {
  return ast.isQualifiedName(name.parent) ? isScopedRoot(name.parent) : !ast.isImportTypeNode(name.parent);
}

/** In `a.b`, given `a`: the whole, and the name `b`. */
function accessOn(node: Node): { whole: Node; member: string } | undefined {
  const { parent } = node;
  if (ast.isQualifiedName(parent) && parent.left === node)
    return { whole: parent, member: parent.right.text };
  if (ast.isPropertyAccessExpression(parent) && parent.expression === node) {
    return { whole: parent, member: parent.name.text };
  }
  return undefined;
}

/** Goes on through `a.b.c` for as long as the left side is one of the module's files. */
function throughNamespaces(resolver: Resolver, reference: Reference): Reference {
  const { binding, node } = reference;
  const access = accessOn(node);
  const route =
    binding.kind === 'namespace' && access && resolver.followExport(binding.source, access.member);
  if (!route) return reference;
  const { whole } = access;
  return throughNamespaces(resolver, { ...reference, binding: route.binding, node: whole, end: whole.end });
}

export function referenceAt(resolver: Resolver, node: Identifier): Reference | undefined {
  const { checker } = resolver.view;
  const { parent, text } = node;
  const isShorthand = ast.isShorthandPropertyAssignment(parent) && parent.name === node;
  const symbol = isShorthand
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(node);
  const binding = symbol
    ? resolver.follow(symbol, text)?.binding
    : ({ kind: 'global', name: text, files: [] } as const);
  if (!binding) return undefined;
  const isShortPattern =
    ast.isBindingElement(parent) &&
    ast.isObjectBindingPattern(parent.parent) &&
    parent.name === node &&
    !parent.propertyName &&
    !parent.dotDotDotToken;
  const prefix = isShorthand || isShortPattern ? `${text}: ` : '';
  return throughNamespaces(resolver, { binding, node, start: node.getStart(), end: node.end, prefix });
}

/** The top-level binding that `a.b[c]` starts at. */
export function bindingAtRoot(resolver: Resolver, expression: Node): Binding | undefined {
  const root = rootOf(expression);
  return ast.isIdentifier(root) ? referenceAt(resolver, root)?.binding : undefined;
}

export function referenceOfImportType(resolver: Resolver, node: ImportTypeNode): Reference {
  const specifier = (node.argument as LiteralTypeNode).literal;
  let first: Node | undefined = node.qualifier;
  while (first && ast.isQualifiedName(first)) first = childrenOf(first)[0];
  const imported = first?.getText() ?? '*';
  const binding = resolver.followImport(specifier, imported, first ? imported : 'imported').binding;
  const source = node.getSourceFile();
  const end = first?.end ?? source.text.indexOf(')', (node.attributes ?? node.argument).end) + 1;
  const prefix = node.isTypeOf ? 'typeof ' : '';
  return throughNamespaces(resolver, { binding, node: first ?? node, start: node.getStart(), end, prefix });
}
