import { isBuiltin } from 'node:module';
import { exports as resolveExports } from 'resolve.exports';
import type { Node, StringLiteral } from 'typescript/ast';
import { Problem } from '../../model/problem.js';
import { packageOf } from '../../packages/package.js';
import { ast } from '../../typescript/client.js';
import { enclosingNodes, locationOf } from '../../typescript/nodes.js';
import type { Bundle } from './bundle.js';
import type { Obstacle } from './changes.js';
import { evaluatedNodes } from './evaluated.js';
import { hasMark } from './marks.js';
import { Mentions } from './mentions.js';
import { referenceAt } from './references.js';
import { stateIn } from './stateless.js';
import { isErased, nameOf, rootOf, unitOf } from './syntax.js';
import { packageNameIn } from './uses.js';
import type { Binding, ImportBinding, View } from './view.js';

const LOCATION_GLOBALS = new Set(['require', 'module', 'exports', '__dirname', '__filename']);

/** The mark by which a declaration stays in the implementation. */
export function stayingMarkOf(unit: Node): string | undefined {
  return (['dylo', 'impl'] as const).find((mark) => hasMark(unit, mark));
}

function inSyntax(node: Node): Obstacle | undefined {
  if (ast.isPrivateIdentifier(node)) {
    const reason = `has the private member ${node.text}, and each copy of a class can read only its own`;
    return [node, reason, "use TypeScript's `private`, or tag the class /** @dylo */"];
  }
  if (ast.isMetaProperty(node) && node.name.text === 'meta')
    return [node, 'reads import.meta, which differs in a copy'];
  if (ast.isImportExpression(node)) return [node, 'calls import(), whose target the consumer does not have'];
  if (ast.isJsxOpeningLikeElement(node) || ast.isJsxFragment(node))
    return [node, "holds JSX, which needs the module's build"];
  if (ast.isDecorator(node)) return [node, "has a decorator, which needs the module's build"];
  const isTopLevelAwait = ast.isAwaitExpression(node) && ![...enclosingNodes(node)].some(ast.isFunctionLike);
  return isTopLevelAwait
    ? [node, 'uses top-level await, and the consumer must load by `require` too']
    : undefined;
}

/** The file that a package gives to `require` or to `import`: `''` if that is not known, and nothing if it refuses. */
function entryOf({ specifier, file }: ImportBinding, require: boolean): string | undefined {
  const holder = file === undefined ? undefined : packageOf(file);
  // The types may come from another package than the code.
  if (!holder || !`${specifier}/`.startsWith(`${holder.name}/`)) return '';
  try {
    return (
      resolveExports(holder.manifest as never, specifier, { require, conditions: ['module-sync'] })?.[0] ?? ''
    );
  } catch {
    return undefined;
  }
}

/** The copied code is CommonJS. Where the module imports such a package, each has its own classes. */
export function hasTwoBuilds(binding: ImportBinding): boolean {
  return entryOf(binding, true) !== entryOf(binding, false);
}

/** The specifiers that a statement uses, if it declares nothing, as `Decimal.set(…)` and `import 'dayjs/locale/de'` do. */
function setUpBy(view: View, statement: Node): string[] {
  if (ast.isImportDeclaration(statement))
    return statement.importClause ? [] : [(statement.moduleSpecifier as StringLiteral).text];
  if (ast.isDeclarationStatement(statement) || ast.isVariableStatement(statement)) return [];
  return evaluatedNodes(view, statement).flatMap((node) => {
    const binding = referenceAt(view, node)?.binding;
    return binding?.kind === 'import' ? binding.specifier : [];
  });
}

/**
 * By its name, each package that is set up in a statement which is not copied. A style sheet sets nothing up, and a
 * call such as `fs.mkdirSync(…)` does not change how one of Node's own modules behaves.
 */
function findSetUps(view: View): Map<string, Node> {
  const statements = view.ownSources().flatMap((source) => [...source.statements]);
  return new Map(
    statements.flatMap((statement) =>
      setUpBy(view, statement)
        .filter((specifier) => !isBuiltin(specifier) && !specifier.endsWith('.css'))
        .map((specifier) => [packageNameIn(specifier), statement] as const),
    ),
  );
}

/** Why the consumer cannot have a binding at all. `at` is the place that needs it. */
function inBinding(binding: Binding, at: Node, setUps: ReadonlyMap<string, Node>): Obstacle | undefined {
  const { name, units } = binding;
  if (binding.kind === 'json') return [at, 'reads a JSON file'];
  if (binding.kind === 'global' && LOCATION_GLOBALS.has(name))
    return [at, `uses ${name}, which differs in a copy`];
  if (binding.kind === 'import') {
    const { specifier } = binding;
    if (/[./]macro(\.c?js)?$/.test(specifier))
      return [at, `uses the macro ${name}, which needs the module's build`];
    if (entryOf(binding, true) === undefined)
      return [at, `needs ${specifier}, which offers nothing to \`require\``, 'make it a method of `ModImpl`'];
    const setUp = setUps.get(packageNameIn(specifier));
    const reason = `uses \`${name}\`, which the module sets up in a statement that is not copied`;
    return setUp && [setUp, reason, 'move the statement into a function if the copy does not need it'];
  }
  if (binding.kind !== 'own') return undefined;
  if (units.every(isErased)) return [units[0]!, 'is only declared here, so there is no code to copy'];
  const mark = units.map(stayingMarkOf).find(Boolean);
  return mark ? [at, `is tagged @${mark}, and stays in the implementation`] : undefined;
}

/** `instanceof` with a class that exists twice fails for the other side's instances, unless the two are linked. */
function inTest(view: View, node: Node, linked: ReadonlySet<Node>): Obstacle | undefined {
  if (!ast.isBinaryExpression(node) || node.operatorToken.getText() !== 'instanceof') return undefined;
  const binding = referenceAt(view, rootOf(node.right))?.binding;
  const isTwice = binding && (binding.kind === 'import' ? hasTwoBuilds(binding) : binding.kind !== 'global');
  const declarations = view.declarationsOf(view.checker.getTypeAtLocation(node.right).getSymbol());
  const unlinked =
    isTwice && declarations.filter(ast.isClassDeclaration).find((one) => unitOf(one) && !linked.has(one));
  if (!unlinked) return undefined;
  const name = nameOf(unlinked);
  return [
    node.right,
    `tests for \`${name}\`, a class that cannot be linked to its copy`,
    `export \`${name}\` from the entry`,
  ];
}

/** Refuses code whose copy would not behave like the original. `linked` holds the classes that are linked. */
export function refuseUncopyable({ view, needs, pieces }: Bundle, linked: ReadonlySet<Node>): void {
  const refuse = (binding: Binding, obstacle: Obstacle | undefined): void => {
    if (!obstacle) return;
    const [at, reason, alternative] = obstacle;
    const owners = needs.get(binding)!.trail.map((place) => place.split('.')[0]!);
    const holder = binding.kind === 'own' ? binding.name : (owners.at(-1) ?? binding.name);
    const exported = owners[0] ?? holder;
    const subject = holder === exported ? 'it' : `it uses \`${holder}\`, which`;
    throw new Problem(
      `\`${exported}\` cannot be copied into the consumer: ${subject} ${reason}.`,
      `Tag \`${exported}\` /** @impl */ to leave it out${alternative ? `, or ${alternative}` : ''}.`,
      locationOf(at),
    );
  };
  if (needs.size === 0) return;
  const setUps = findSetUps(view);
  for (const [binding, { at }] of needs) refuse(binding, inBinding(binding, at, setUps));
  const mentions = new Mentions(view);
  for (const piece of pieces.values()) {
    if (piece.binding.kind === 'file') continue;
    const obstacle = piece.nodes.map((node) => inSyntax(node) ?? inTest(view, node, linked)).find(Boolean);
    refuse(piece.binding, obstacle ?? stateIn(mentions, piece));
  }
}
