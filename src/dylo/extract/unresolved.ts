import type { Node } from 'typescript/ast';
import { Problem } from '../../model/problem.js';
import { ast } from '../../typescript/client.js';
import { locationOf } from '../../typescript/nodes.js';
import type { Bundle } from './bundle.js';
import type { Emitted } from './emit.js';
import { hasMark } from './marks.js';
import { problemOf } from './programs.js';
import { describePlace, descendants, membersOf, nameOf, placeOf } from './syntax.js';
import type { View } from './view.js';

/** A module, a name, or a module's types cannot be found. */
const UNRESOLVED_CODES = new Set([2304, 2305, 2307, 2503, 2552, 2580, 2591, 2614, 2724, 2792, 7016]);

/** To TypeScript, `export *` of a module that it cannot find exports nothing. */
export function refuseUnresolvedExports(view: View): void {
  for (const node of view.ownSources().flatMap(({ statements }) => [...statements])) {
    const specifier = ast.isExportDeclaration(node) && !node.exportClause && node.moduleSpecifier;
    if (!specifier || view.checker.getSymbolAtLocation(specifier) || hasMark(node, 'impl')) continue;
    throw new Problem(
      `The exports of ${specifier.getText()} are unknown, since it was not found.`,
      'Install it, or correct the path.',
      locationOf(node),
    );
  }
}

const isAny = ({ kind }: Node): boolean => kind === ast.SyntaxKind.AnyKeyword;

/** TypeScript infers `any` from what it cannot resolve. That must not reach the consumer in silence. */
export function refuseUnresolvedTypes(bundle: Bundle, { sources, originOf }: Emitted): void {
  const [inferred] = [...bundle.pieces.values()].flatMap(({ unit, nodes }) =>
    [...new Set(nodes.filter(isAny).map((node) => placeOf(node, unit)))]
      .filter((place) => ![...descendants(originOf(place), ast.isBlock)].some(isAny))
      .map((place) => describePlace(place, unit)),
  );
  if (!inferred) return;
  const cause = sources.program
    .getSemanticDiagnostics(sources.ownSources().map(({ fileName }) => fileName))
    .find(({ code }) => UNRESOLVED_CODES.has(code));
  const intro = `The type of \`${inferred}\` holds an inferred \`any\`, and the module has an error: `;
  const remedy = 'Install what is missing, or give the member a type annotation.';
  if (cause) throw problemOf(sources.program, cause, intro, remedy);
}

function holds(node: Node, { location }: Problem): boolean {
  return (
    location?.file === node.getSourceFile().fileName &&
    node.pos <= location.start &&
    location.start < node.end
  );
}

/** Throws the first of the emitter's problems that lies in a declaration or member which the consumer has. */
export function refuseUnwritten(bundle: Bundle, { originOf, problems }: Emitted): void {
  if (problems.length === 0) return;
  for (const { unit, nodes } of bundle.pieces.values()) {
    const origin = originOf(unit);
    const kept = new Set(nodes.map((node) => originOf(placeOf(node, unit))));
    const dropped = membersOf(origin).filter((member) => nameOf(member) && !kept.has(member));
    const problem = problems.find(
      (one) => holds(origin, one) && !dropped.some((member) => holds(member, one)),
    );
    if (problem) throw problem;
  }
}
