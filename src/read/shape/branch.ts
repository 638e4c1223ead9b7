// Decides a conditional type. The checker gives only its outcome, and not the branch that led there.
import type { ConditionalTypeNode, Node } from 'typescript/ast';
import { ast, ts } from '../../typescript/client.js';
import { alternativesOf, type ReadContext } from '../context.js';

function infers(node: Node): boolean {
  return ast.isInferTypeNode(node) || !!node.forEachChild(infers);
}

/** Whether it mentions a type parameter, or declares one. */
export function isOpen(context: ReadContext, node: Node): boolean {
  if (ast.isInferTypeNode(node) || ast.isThisTypeNode(node)) return true;
  if (ast.isTypeReferenceNode(node) && context.checker.getTypeAtLocation(node).isTypeParameter()) return true;
  return !!node.forEachChild((child) => isOpen(context, child));
}

/**
 * The one branch that gives the type, or `undefined` if both do or that cannot be told.
 * `argumentOf` gives what is written for a type parameter.
 */
export function chosenBranch(
  context: ReadContext,
  { checkType, extendsType, trueType, falseType }: ConditionalTypeNode,
  argumentOf: (node: Node) => Node | undefined,
): Node | undefined {
  const { checker } = context;
  const possible = [trueType, falseType].filter(({ kind }) => kind !== ast.SyntaxKind.NeverKeyword);
  if (possible.length === 1 && !infers(extendsType)) return possible[0];
  const sides = [checkType, extendsType].map((node) => argumentOf(node) ?? node);
  if (sides.some((node) => isOpen(context, node))) return undefined;
  const [checked, bound] = sides.map((node) => checker.getTypeAtLocation(node));
  if (checked!.flags & ts.TypeFlags.Any) return undefined;
  // Each member of a union that is passed as an argument takes its own branch.
  const members = argumentOf(checkType) ? alternativesOf(checked!) : [checked!];
  const [branch, other] = new Set(
    members.map((member) => (checker.isTypeAssignableTo(member, bound!) ? trueType : falseType)),
  );
  return other ? undefined : branch;
}
