import type { Node } from 'typescript/ast';
import { Problem } from '../../model/problem.js';
import { ast } from '../../typescript/client.js';
import { enclosingNodes, locationOf, nameNodeOf } from '../../typescript/nodes.js';
import type { Bundle, Need } from './bundle.js';
import { hasMark } from './marks.js';
import { describePlace } from './origins.js';
import { refuseImportOnly } from './requirable.js';
import type { Binding } from './resolver.js';
import { descendants, isErased, nameOf } from './syntax.js';
import { unresolvedImport } from './unresolved.js';

const LOCATION_GLOBALS = new Set(['require', 'module', 'exports', '__dirname', '__filename']);

/** Says why the export that `trail` starts at cannot be copied, given what is wrong with `unit`. */
export function cannotCopy({ trail }: Need, unit: Node, reason: string, at: Node, alternative = ''): Problem {
  const own = ast.isSourceFile(unit) ? undefined : describePlace(unit);
  const exported = trail[0] ? describePlace(trail[0]).split('.')[0] : own;
  const subject = own && own !== exported ? `it uses \`${own}\`, which` : 'it';
  return new Problem(
    `\`${exported}\` cannot be copied into the consumer: ${subject} ${reason}.`,
    `Tag \`${exported}\` /** @impl */ to leave it out${alternative && `, or ${alternative}`}.`,
    locationOf(at),
  );
}

function obstacleIn(node: Node): [reason: string, alternative?: string] | undefined {
  if (ast.isPrivateIdentifier(node)) {
    return [
      `has the private member ${node.text}, and each copy of a class can read only its own`,
      "use TypeScript's `private`, or tag the class /** @dylo */",
    ];
  }
  if (ast.isMetaProperty(node) && node.name.text === 'meta')
    return ['reads import.meta, which differs in a copy'];
  if (ast.isImportExpression(node)) return ['calls import(), whose target the consumer does not have'];
  if (ast.isJsxOpeningLikeElement(node) || ast.isJsxFragment(node))
    return ["holds JSX, which needs the module's build"];
  if (ast.isDecorator(node)) return ["has a decorator, which needs the module's build"];
  const isTopLevelAwait = ast.isAwaitExpression(node) && ![...enclosingNodes(node)].some(ast.isFunctionLike);
  return isTopLevelAwait ? ['uses top-level await, and the consumer must load by `require` too'] : undefined;
}

/** Refuses code whose own text would not work in the consumer. */
export function requireCopyable(unit: Node, need: Need): void {
  const user = need.trail.at(-1) ?? unit;
  if (ast.isSourceFile(unit)) throw cannotCopy(need, unit, 'reads a JSON file', nameNodeOf(user) ?? user);
  const mark = (['dylo', 'impl'] as const).find((candidate) => hasMark(unit, candidate));
  if (mark)
    throw cannotCopy(
      need,
      unit,
      `is tagged @${mark}, and stays in the implementation`,
      nameNodeOf(user) ?? user,
    );
  for (const node of descendants(unit, isErased)) {
    const [reason, alternative] = obstacleIn(node) ?? [];
    if (reason) throw cannotCopy(need, unit, reason, node, alternative);
  }
}

function obstacleInUse(
  binding: Binding,
  node: Node,
  linked: ReadonlySet<Binding>,
): [string, string?] | undefined {
  if (binding.kind === 'global' && LOCATION_GLOBALS.has(binding.name)) {
    return [`uses ${binding.name}, which differs in a copy`];
  }
  if (binding.kind === 'import' && /[./]macro(\.c?js)?$/.test(binding.specifier)) {
    return [`uses the macro ${binding.name}, which needs the module's build`];
  }
  const { parent } = node;
  const isTested =
    ast.isBinaryExpression(parent) &&
    parent.right === node &&
    parent.operatorToken.getText() === 'instanceof';
  if (
    !isTested ||
    binding.kind !== 'own' ||
    linked.has(binding) ||
    !binding.units.some(ast.isClassDeclaration)
  ) {
    return undefined;
  }
  const name = nameOf(binding.units[0]!);
  return [
    `tests for \`${name}\`, a class that cannot be linked to its copy`,
    `export \`${name}\` from the entry`,
  ];
}

/** Refuses code that refers to something which the consumer lacks. `linked` holds the classes that are linked. */
export function requireReachable(bundle: Bundle, linked: ReadonlySet<Binding>): void {
  for (const [binding, need] of bundle.needs) {
    if (binding.kind === 'import' && binding.isUnresolved) throw unresolvedImport(binding, need.trail.at(-1));
    if (binding.kind === 'import') refuseImportOnly(binding, need.trail.at(-1));
    const unit = binding.kind === 'own' && binding.units.every(isErased) && binding.units[0];
    if (unit) throw cannotCopy(need, unit, 'is only declared here, so there is no code to copy', unit);
  }
  for (const { unit, need, references } of bundle.pieces()) {
    for (const { binding, node } of references) {
      const [reason, alternative] = obstacleInUse(binding, node, linked) ?? [];
      if (reason) throw cannotCopy(need, unit, reason, node, alternative);
    }
  }
}
