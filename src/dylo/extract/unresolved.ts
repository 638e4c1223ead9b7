import type { Node } from 'typescript/ast';
import { Problem } from '../../model/problem.js';
import { ast } from '../../typescript/client.js';
import { locationOf } from '../../typescript/nodes.js';
import { type Bundle, placeOf } from './bundle.js';
import { hasMark } from './marks.js';
import { describePlace, locationOfName, type Origins } from './origins.js';
import type { ImportBinding } from './resolver.js';
import { descendants, membersOf, nameOf } from './syntax.js';
import type { View } from './view.js';

/** `user` is the declaration or member that needs the import. */
export function unresolvedImport({ name, specifier }: ImportBinding, user: Node | undefined): Problem {
  const problem = `The consumer needs \`${name}\` from ${specifier}, where no such export was found.`;
  return new Problem(
    problem,
    'Check that the file exists, and exports it with the keyword `export`.',
    user && locationOfName(user),
  );
}

export function refuseUnresolvedImports(bundle: Bundle, origins: Origins): void {
  for (const [binding, { trail }] of bundle.needs) {
    const user = trail.at(-1);
    if (binding.kind === 'import' && binding.isUnresolved)
      throw unresolvedImport(binding, user && origins.of(user));
  }
}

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
export function refuseUnresolvedTypes(
  bundle: Bundle,
  origins: Origins,
  firstUnresolved: () => Problem | undefined,
): void {
  for (const piece of bundle.pieces()) {
    for (const node of bundle.nodesOf(piece)) {
      if (!isAny(node)) continue;
      const place = placeOf(node, piece.unit);
      const isWritten = [...descendants(origins.of(place), ast.isBlock)].some(isAny);
      const cause = isWritten ? undefined : firstUnresolved();
      if (!cause) continue;
      throw new Problem(
        `The type of \`${describePlace(place)}\` holds an inferred \`any\`, and the module has an error: ${cause.problem}`,
        'Install what is missing, or give the member a type annotation.',
        cause.location ?? locationOfName(origins.of(place)),
      );
    }
  }
}

/** Throws the first of the emitter's problems that lies in a declaration or member which the consumer has. */
export function refuseUnwritten(bundle: Bundle, origins: Origins, problems: readonly Problem[]): void {
  if (problems.length === 0) return;
  for (const piece of bundle.pieces()) {
    const unit = origins.of(piece.unit);
    const kept = new Set([...bundle.nodesOf(piece)].map((node) => origins.of(placeOf(node, piece.unit))));
    const dropped = membersOf(unit).filter((member) => nameOf(member) && !kept.has(member));
    const holds = (node: Node, { location }: Problem): boolean =>
      location?.file === node.getSourceFile().fileName &&
      node.pos <= location.start &&
      location.start < node.end;
    const problem = problems.find((one) => holds(unit, one) && !dropped.some((member) => holds(member, one)));
    if (problem) throw problem;
  }
}
