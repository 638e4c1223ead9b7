import type { CallExpression, Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { mapAll, Problem } from '../model/problem.js';
import { withoutBom } from '../files/paths.js';
import { ast, ts } from '../typescript/client.js';
import { findExpression, isNameOrLiteral, locationOf } from '../typescript/nodes.js';
import { sourceFileIn } from '../typescript/per-program.js';
import type { Project } from '../typescript/project.js';
import { reExportsReachedFrom } from '../typescript/reach.js';
import { readProject, type SourceText } from '../typescript/workspace.js';
import { readAhead } from './ahead.js';
import { typeOfNode, withoutNoInfer } from './answers.js';
import { refuseTagsInTypeArgument, refuseTagsOnReExport } from './comments.js';
import { type CheckedType, literalOf, type ReadContext, referenceArguments } from './context.js';
import { requireFixedMembers, requireKnown, requireResolvedNode } from './resolved.js';

/** The value of an expression whose type is a literal, or a tuple of them. */
export type Constant = string | number | boolean | readonly Constant[];

export interface CheckedCall {
  readonly typeArguments: readonly CheckedType[];
  /** The type of one of the call's value arguments. */
  argumentType(index: number): CheckedType;
  /** The type of the expression between these offsets, anywhere in the call: an option's value, say. */
  typeAt(start: number, end: number): CheckedType;
  /** The same for a constant's value, anywhere in the file. */
  constantAt(start: number, end: number): Constant | undefined;
}

export interface CallRequest {
  /** The offset at which the call ends. */
  readonly end: number;
  /** For a macro that needs only the names and kinds of members, and so can take `Box<T>` inside a generic function. */
  readonly allowsOpenTypes?: boolean;
}

function findCall(node: Node, end: number): CallExpression | undefined {
  if (node.pos >= end || node.end < end) return undefined;
  return ast.isCallExpression(node) && node.end === end
    ? node
    : node.forEachChild((child) => findCall(child, end));
}

function constantOf(context: ReadContext, type: Type): Constant | undefined {
  if (type.isTupleType()) {
    const { elementFlags } = type.getTarget();
    if (!elementFlags.every((flags) => flags & ts.ElementFlags.Required)) return undefined;
    const elements = referenceArguments(context, type).map((element) => constantOf(context, element));
    return elements.every((element) => element !== undefined) ? elements : undefined;
  }
  const value = type.isLiteralType() ? literalOf(context, type) : undefined;
  return typeof value === 'bigint' ? undefined : value;
}

function checkCall(
  project: Project,
  { file, text }: SourceText,
  { end, allowsOpenTypes }: CallRequest,
  warnings: Problem[],
): CheckedCall {
  const plainText = withoutBom(text);
  const program = project.programWith(file, plainText);
  const source = sourceFileIn(program, file);
  const shift = text.length - plainText.length;
  const call = source && findCall(source, end - shift);
  if (!source || !call) {
    throw new Problem(
      'TypeScript does not find this call in the text that Babel was given.',
      'Give Babel the source text along with any syntax tree, and list dynkit before plugins that rewrite macro calls.',
    );
  }
  const { checker } = program.getProject();
  const context: ReadContext = {
    api: project.api,
    program,
    checker,
    source,
    call,
    allowsOpenTypes,
    warnings,
  };
  readAhead(project, context);
  mapAll(reExportsReachedFrom(program, file), refuseTagsOnReExport);
  const checked = (node: Node, type: CheckedType['type']): CheckedType => {
    const result = {
      context,
      type,
      subject: `\`${node.getText().replace(/\s+/g, ' ')}\``,
      location: locationOf(node),
    };
    requireKnown(result);
    return result;
  };
  const typeAt: CheckedCall['typeAt'] = (from, to) => {
    const node = findExpression(call, from - shift, to - shift) ?? call;
    return checked(node, checker.getTypeAtLocation(node));
  };
  return {
    typeAt,
    constantAt(from, to) {
      const node = findExpression(source, from - shift, to - shift);
      if (!node) return undefined;
      // In `{ priority }` the name is first of all the property's, whose type is widened.
      const variable =
        ast.isShorthandPropertyAssignment(node.parent) &&
        checker.getShorthandAssignmentValueSymbol(node.parent);
      return constantOf(
        context,
        variable ? checker.getTypeOfSymbol(variable) : checker.getTypeAtLocation(node),
      );
    },
    typeArguments: mapAll([...(call.typeArguments ?? [])], (node) => {
      requireResolvedNode(context, node);
      refuseTagsInTypeArgument(node);
      // The type of these has mostly been asked for already.
      const type = isNameOrLiteral(node)
        ? typeOfNode(context, node)
        : withoutNoInfer(checker.getTypeFromTypeNode(node));
      const argument = checked(node, type);
      if (allowsOpenTypes) requireFixedMembers(argument);
      return argument;
    }),
    argumentType: (index) =>
      checked(call.arguments[index]!, checker.getTypeAtLocation(call.arguments[index]!)),
  };
}

/**
 * Hands `read` the types of a call. It must return plain data, and may run more than once.
 * `warn` hears what its last run found, whether or not that failed.
 */
export function readCall<R>(
  source: SourceText,
  request: CallRequest,
  read: (call: CheckedCall) => R,
  warn: (warning: Problem) => void,
): R {
  let warnings: Problem[] = [];
  try {
    return readProject(source, (project) => read(checkCall(project, source, request, (warnings = []))));
  } finally {
    for (const warning of warnings) warn(warning);
  }
}
