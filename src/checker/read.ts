import type { CallExpression, Node } from 'typescript/ast';
import type { API } from 'typescript/sync';
import { Problem } from '../model/problem.js';
import { withoutBom } from '../project/paths.js';
import { type CheckedType, locationOf, type Site, UnresolvedProblem } from './checked.js';
import { withChecker } from './process.js';
import type { Project } from './project.js';
import { requireKnown, requireResolvedNode } from './resolved.js';
import { ast } from './typescript.js';
import { Workspace } from './workspace.js';

/** A file as Babel sees it. One object stands for one expansion of the file. */
export interface SourceText {
  /** A real path with a TypeScript extension. The file need not exist. */
  readonly file: string;
  readonly text: string;
}

export interface CheckedCall {
  readonly typeArguments: readonly CheckedType[];
  /** The type of one of the call's value arguments. */
  argumentType(index: number): CheckedType;
}

const workspaces = new WeakMap<API, Workspace>();
const refreshedFor = new WeakMap<Project, SourceText>();

function findCall(node: Node, end: number): CallExpression | undefined {
  if (node.pos >= end || node.end < end) return undefined;
  return ast.isCallExpression(node) && node.end === end
    ? node
    : node.forEachChild((child) => findCall(child, end));
}

function checkCall(project: Project, { file, text }: SourceText, end: number): CheckedCall {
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
  const site: Site = { api: project.api, program, checker, source, call };
  const checked = (node: Node, type: CheckedType['type']): CheckedType => {
    const result = {
      site,
      type,
      subject: `\`${node.getText().replace(/\s+/g, ' ')}\``,
      location: locationOf(node),
    };
    requireKnown(result);
    return result;
  };
  return {
    typeArguments: (call.typeArguments ?? []).map((node) => {
      requireResolvedNode(site, node);
      return checked(node, checker.getTypeFromTypeNode(node));
    }),
    argumentType: (index) =>
      checked(call.arguments[index]!, checker.getTypeAtLocation(call.arguments[index]!)),
  };
}

/** Runs `read` on the up-to-date project that holds `source`. It may run more than once. */
export function readProject<R>(source: SourceText, read: (project: Project) => R): R {
  return withChecker((api) => {
    let workspace = workspaces.get(api);
    if (!workspace) workspaces.set(api, (workspace = new Workspace(api)));
    const project = workspace.projectOf(source.file);
    const wasInUse = refreshedFor.has(project);
    if (wasInUse && refreshedFor.get(project) !== source)
      project.refresh(source.file, withoutBom(source.text));
    refreshedFor.set(project, source);
    try {
      return read(project);
    } catch (error) {
      if (!(error instanceof UnresolvedProblem && wasInUse)) throw error;
      project.reload();
      return read(project);
    }
  });
}

/** Hands `read` the types of the call that ends at offset `end`. It must return plain data, and may run more than once. */
export function readCall<R>(source: SourceText, end: number, read: (call: CheckedCall) => R): R {
  return readProject(source, (project) => read(checkCall(project, source, end)));
}
