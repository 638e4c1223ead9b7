// Global declarations and augmentations merge in the order in which the program comes to their files, which any import
// can change. That matters only where two of them declare the same thing, as it decides which overload or type wins.
import type { Node, SourceFile } from 'typescript/ast';
import { installedFolderOf, isInstalled } from '../files/paths.js';
import { groupedBy } from '../model/grouping.js';
import { ast } from './client.js';
import { annotationOf, nameNodeOf } from './nodes.js';

/** What a file, a namespace, an interface or a class declares. `undefined` for anything else. */
function declaredIn(node: Node): Node[] | undefined {
  if (ast.isInterfaceDeclaration(node) || ast.isClassDeclaration(node)) return [...node.members];
  if (ast.isModuleDeclaration(node)) return node.body ? (declaredIn(node.body) ?? []) : [];
  if (!ast.isSourceFile(node) && !ast.isModuleBlock(node)) return undefined;
  return [...node.statements].flatMap((one): Node[] =>
    ast.isVariableStatement(one) ? [...one.declarationList.declarations] : [one],
  );
}

function ambientIn(source: SourceFile): Node[] {
  // The name of `declare global` is no string.
  const added = source.moduleAugmentations.flatMap((name) =>
    ast.isStringLiteral(name) ? name.parent : declaredIn(name.parent)!,
  );
  return source.externalModuleIndicator ? added : [...declaredIn(source)!, ...added];
}

/** Equal for declarations that may merge. Augmentations may name one module in many ways. */
function mergingNameOf(node: Node): string | undefined {
  const name = nameNodeOf(node);
  if (!name) return ast.isTypeElement(node) ? `kind ${node.kind}` : undefined;
  if (ast.isModuleDeclaration(node) && ast.isStringLiteral(name))
    return node.getSourceFile().externalModuleIndicator ? 'any module' : `module ${name.text}`;
  return ast.isComputedPropertyName(name) ? name.getText() : (name as { text?: string }).text;
}

/** A package's scripts come in an order that no edit changes, since no import leads to them one by one. */
function originOf(node: Node): string {
  const { fileName, externalModuleIndicator } = node.getSourceFile();
  return (!externalModuleIndicator && isInstalled(fileName) && installedFolderOf(fileName)) || fileName;
}

/** Packages repeat members such as `url: string` of `ImportMeta`, which mean the same wherever they stand. */
function saySame(nodes: readonly Node[]): boolean {
  const texts = new Set(nodes.map((node) => node.getText().replace(/[;,]$/, '')));
  const isPrimitive = (type: Node | undefined): boolean => !!type && ast.isKeywordTypeNode(type);
  return (
    texts.size === 1 && nodes.every((node) => !ast.isFunctionLike(node) && isPrimitive(annotationOf(node)))
  );
}

const hasSeveralOrigins = (nodes: readonly Node[]): boolean =>
  nodes.length > 1 && new Set(nodes.map(originOf)).size > 1;

function compete(declarations: readonly Node[]): boolean {
  const byName = groupedBy(declarations, mergingNameOf);
  byName.delete(undefined);
  return [...byName.values()].filter(hasSeveralOrigins).some((namesakes) => {
    const contents = namesakes.map(declaredIn);
    const leaves = namesakes.filter((_, index) => !contents[index]);
    return (
      (hasSeveralOrigins(leaves) && !saySame(leaves)) || compete(contents.flatMap((inner) => inner ?? []))
    );
  });
}

/** Whether a type may depend on the order of these ambient files. */
export function mergeOrderMatters(sources: readonly SourceFile[]): boolean {
  return hasSeveralOrigins(sources) && compete(sources.flatMap(ambientIn));
}
