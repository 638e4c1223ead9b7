// Finds where a type was written, from a place that only borrows it: `typeof x`, `ReturnType<F>`, `T['key']`, or a
// declaration that has a value and no annotation.
import type { Node } from 'typescript/ast';
import type { Signature, Symbol } from 'typescript/sync';
import { ast } from '../../typescript/client.js';
import { declarationsOf, originalOf, type ReadContext, signatureDeclaration } from '../context.js';

export function annotationOf(declaration: Node): Node | undefined {
  return (declaration as { type?: Node }).type;
}

/** Whether a parameter, or a tuple's element, starts with three dots. */
export function isSpread(node: Node): boolean {
  return ast.isRestTypeNode(node) || (node as { dotDotDotToken?: Node }).dotDotDotToken !== undefined;
}

/** Whether its annotation is that of a result, and not of what its name holds. */
export function isCalled(declaration: Node): boolean {
  return ast.isFunctionLike(declaration) && !ast.isGetAccessorDeclaration(declaration);
}

function holdersOf(context: ReadContext, symbol: Symbol | undefined): Node[] {
  return declarationsOf(context, symbol && originalOf(context, symbol)).filter(
    (node) =>
      !isCalled(node) &&
      !ast.isClassLikeDeclaration(node) &&
      // A type may share its name with a value.
      !ast.isInterfaceDeclaration(node) &&
      !ast.isTypeAliasDeclaration(node),
  );
}

/** The declarations of the variable or the field that a name reads. */
export function valuesNamedBy(context: ReadContext, name: Node): Node[] {
  return holdersOf(context, context.checker.getSymbolAtLocation(name));
}

function declarationOf(context: ReadContext, signature: Signature | undefined): Node[] {
  return [signatureDeclaration(context, signature) ?? []].flat();
}

/** The signature that a call runs. */
export function calledDeclarationOf(context: ReadContext, call: Node): Node[] {
  return declarationOf(context, context.checker.getResolvedSignature(call));
}

/** The signature that `ReturnType` reads, which is the last. */
export function lastSignatureOf(context: ReadContext, callable: Node): Node[] {
  return declarationOf(context, context.checker.getTypeAtLocation(callable).getCallSignatures().at(-1));
}

/** The field in `User['age']`, or the parameter in `Parameters<F>[0]`. */
export function membersAt(context: ReadContext, objectType: Node, indexType: Node): Node[] {
  if (!ast.isLiteralTypeNode(indexType)) return [];
  const { literal } = indexType;
  const owner = context.checker.getTypeAtLocation(objectType);
  if (ast.isStringLiteral(literal)) return declarationsOf(context, owner.getProperty(literal.text));
  if (!ast.isNumericLiteral(literal) || !owner.isTupleType()) return [];
  const { fixedLength, labeledElementDeclarations: labels } = owner.getTarget();
  const index = Number(literal.text);
  const label = index < fixedLength ? labels?.[index]?.resolve(context.program.getProject()) : undefined;
  return label ? [label] : [];
}

/** Whether `index` can pick something from this part of an intersection, or from this base of an interface. */
export function mayHaveKey({ checker }: ReadContext, part: Node, index: Node): boolean {
  const [type, key] = [checker.getTypeAtLocation(part), checker.getTypeAtLocation(index)];
  return type.getIndexInfos().length > 0 || (key.isLiteralType() && !!type.getProperty(String(key.value)));
}

/** Only an expression that hands a value on is followed. One that computes a value has no alias. */
function typeOfValue(context: ReadContext, value: Node, seen: Set<Node>): Node | undefined {
  const isAssertion = ast.isAsExpression(value) || ast.isTypeAssertion(value);
  if (isAssertion && value.type.getText() !== 'const') return value.type;
  if (
    isAssertion ||
    ast.isParenthesizedExpression(value) ||
    ast.isNonNullExpression(value) ||
    ast.isSatisfiesExpression(value) ||
    ast.isAwaitExpression(value)
  )
    return typeOfValue(context, value.expression, seen);
  const [source] = ast.isCallExpression(value)
    ? calledDeclarationOf(context, value)
    : ast.isIdentifier(value) || ast.isPropertyAccessExpression(value)
      ? valuesNamedBy(context, value)
      : [];
  return source && writtenTypeOf(context, source, seen);
}

/** A declaration's annotation, or else the one that its first value goes back to. */
export function writtenTypeOf(
  context: ReadContext,
  declaration: Node,
  seen = new Set<Node>(),
): Node | undefined {
  const annotation = annotationOf(declaration);
  if (annotation || seen.has(declaration)) return annotation;
  seen.add(declaration);
  if (ast.isShorthandPropertyAssignment(declaration)) {
    const [source] = holdersOf(context, context.checker.getShorthandAssignmentValueSymbol(declaration));
    return source && writtenTypeOf(context, source, seen);
  }
  // In a pattern, the value after `=` is only a fallback.
  const { initializer } = declaration as { initializer?: Node };
  return initializer && !ast.isBindingElement(declaration)
    ? typeOfValue(context, initializer, seen)
    : undefined;
}
