import type { CallExpression, Node } from 'typescript/ast';
import { mapAll, Problem } from '../model/problem.js';
import { withoutBom } from '../project/paths.js';
import { ast } from '../typescript/client.js';
import { locationOf } from '../typescript/nodes.js';
import type { Project } from '../typescript/project.js';
import { readProject, type SourceText } from '../typescript/workspace.js';
import { type CheckedType, type ReadContext } from './context.js';
import { requireKnown, requireResolvedNode } from './resolved.js';

export interface CheckedCall {
  readonly typeArguments: readonly CheckedType[];
  /** The type of one of the call's value arguments. */
  argumentType(index: number): CheckedType;
}

function findCall(node: Node, end: number): CallExpression | undefined {
  if (node.pos >= end || node.end < end) return undefined;
  return ast.isCallExpression(node) && node.end === end
    ? node
    : node.forEachChild((child) => findCall(child, end));
}

function checkCall(
  project: Project,
  { file, text }: SourceText,
  end: number,
  warnings: Problem[],
): CheckedCall {
  const plainText = withoutBom(text);
  const program = project.programWith(file, plainText);
  const source = program.getSourceFile(file);
  const call = source && findCall(source, end - (text.length - plainText.length));
  if (!source || !call) {
    throw new Problem(
      'TypeScript does not find this call in the text that Babel was given.',
      'Give Babel the source text along with any syntax tree, and list dynkit before plugins that rewrite macro calls.',
    );
  }
  const { checker } = program.getProject();
  const context: ReadContext = { api: project.api, program, checker, source, call, warnings };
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
  return {
    typeArguments: mapAll([...(call.typeArguments ?? [])], (node) => {
      requireResolvedNode(context, node);
      return checked(node, checker.getTypeFromTypeNode(node));
    }),
    argumentType: (index) =>
      checked(call.arguments[index]!, checker.getTypeAtLocation(call.arguments[index]!)),
  };
}

/**
 * Hands `read` the types of the call that ends at offset `end`. It must return plain data, and may run more than once.
 * `warn` hears what its last run found, whether or not that failed.
 */
export function readCall<R>(
  source: SourceText,
  end: number,
  read: (call: CheckedCall) => R,
  warn: (warning: Problem) => void,
): R {
  let warnings: Problem[] = [];
  try {
    return readProject(source, (project) => read(checkCall(project, source, end, (warnings = []))));
  } finally {
    for (const warning of warnings) warn(warning);
  }
}
