import type { Node } from 'typescript/ast';
import type { Reading } from '../../model/attributes.js';
import { Problem, throwAny } from '../../model/problem.js';
import { readDeclarations } from '../../read/index.js';
import { ast } from '../../typescript/client.js';
import { hasModifier, membersOf, unitsIn } from './syntax.js';
import type { View } from './view.js';

function readMarks(node: Node): Reading {
  const isMember = ast.isClassElement(node) || ast.isTypeElement(node) || ast.isParameterDeclaration(node);
  return readDeclarations(isMember ? 'dyloMember' : 'declaration', [node]);
}

export function hasMark(node: Node, mark: 'dylo' | 'impl'): boolean {
  const { attributes, errors } = readMarks(node);
  throwAny(errors);
  return attributes.marks.has(mark);
}

function problemsOfMember(member: Node, isCopiedWhole: boolean): Problem[] {
  const { attributes, errors } = readMarks(member);
  const mark = isCopiedWhole && !hasModifier(member, 'private') && attributes.marks.get('impl');
  const problem = '@impl has no effect here: the consumer gets this class whole.';
  const remedy = 'Remove it, or mark the class @dylo.';
  return [...errors, ...(mark ? [new Problem(problem, remedy, mark)] : [])];
}

/**
 * Refuses a mark that would not hold, since the consumer would then get what was meant to stay out of it.
 * `copied` are the declarations that the consumer exports.
 */
export function refuseIdleMarks(view: View, copied: ReadonlySet<Node>): void {
  const problems = view
    .ownSources()
    .flatMap(unitsIn)
    .flatMap((unit) => [
      ...readMarks(unit).errors,
      ...membersOf(unit).flatMap((member) =>
        problemsOfMember(member, ast.isClassDeclaration(unit) && copied.has(unit)),
      ),
    ]);
  throwAny(problems);
}
