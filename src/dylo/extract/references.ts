import type { Identifier, ImportTypeNode, LiteralTypeNode, Node } from 'typescript/ast';
import { ast } from '../../typescript/client.js';
import { nameNodeOf } from '../../typescript/nodes.js';
import type { Binding, View } from './view.js';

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

/** Goes on through `a.b.c` for as long as the left side is one of the module's files. */
function throughFiles(view: View, reference: Reference): Reference {
  const { binding, node } = reference;
  const { parent } = node;
  const member =
    (ast.isQualifiedName(parent) && parent.left === node && parent.right) ||
    (ast.isPropertyAccessExpression(parent) && parent.expression === node && parent.name);
  const route = binding.kind === 'file' && member && view.followExport(binding.units[0], member.text);
  return route
    ? throughFiles(view, { ...reference, binding: route.binding, node: parent, end: parent.end })
    : reference;
}

function referenceOfName(view: View, node: Identifier): Reference | undefined {
  const { parent, text } = node;
  const symbol = view.symbolAt(node);
  const binding = symbol ? view.follow(symbol, text)?.binding : view.global(text, []);
  if (!binding) return undefined;
  const isShorthand =
    nameNodeOf(parent) === node &&
    (ast.isBindingElement(parent)
      ? ast.isObjectBindingPattern(parent.parent) && !parent.propertyName && !parent.dotDotDotToken
      : ast.isShorthandPropertyAssignment(parent));
  const prefix = isShorthand ? `${text}: ` : '';
  return throughFiles(view, { binding, node, start: node.getStart(), end: node.end, prefix });
}

function referenceOfImportType(view: View, node: ImportTypeNode): Reference {
  const specifier = (node.argument as LiteralTypeNode).literal;
  let first: Node | undefined = node.qualifier;
  while (first && ast.isQualifiedName(first)) first = first.left;
  const imported = first?.getText() ?? '*';
  const { binding } = view.followImport(specifier, imported, first ? imported : 'imported');
  const end =
    first?.end ?? node.getSourceFile().text.indexOf(')', (node.attributes ?? node.argument).end) + 1;
  const prefix = node.isTypeOf ? 'typeof ' : '';
  return throughFiles(view, { binding, node: first ?? node, start: node.getStart(), end, prefix });
}

/** The reference that starts at a node, if that names something at a file's top level, or a global. */
export function referenceAt(view: View, node: Node): Reference | undefined {
  if (ast.isImportTypeNode(node)) return referenceOfImportType(view, node);
  return isScopedName(node) ? referenceOfName(view, node) : undefined;
}
