// Whether a declaration has an identity or a state, which its copy would not share with the implementation.
import { isBuiltin } from 'node:module';
import type { NewExpression, Node } from 'typescript/ast';
import { ast, ts } from '../../typescript/client.js';
import { annotationOf, enclosingNodes, nameNodeOf } from '../../typescript/nodes.js';
import type { Bundle, Piece } from './bundle.js';
import { ChangeSearch, type Obstacle } from './changes.js';
import { evaluatedNodes, isDeferred, membersMadeBy, thisIn } from './evaluated.js';
import { isPrimitive, STATELESS_CLASS } from './fixed-types.js';
import type { Mentions } from './mentions.js';
import { referenceAt } from './references.js';
import { hasModifier, isVariable, nameOf, rootOf, unwrapped, wrapped } from './syntax.js';
import { declaresNames, isFreezing } from './usage.js';
import type { Binding, View } from './view.js';

const UNREPEATABLE =
  /^(Date(\.now)?|Math\.random|performance\.now|process\.hrtime(\.bigint)?|(crypto\.)?(random(UUID|Bytes|Int)|getRandomValues))$/;
const MAKES_ID = /random|[cgu]uid|ulid|nanoid/i;
/** One that is made with contents, as `new Set(['a'])`, is taken for a constant. An empty one is taken for state. */
const TABLE_CLASS = /^(Map|Set|Date|\w+\d+\w*Array)$/;
const EMPTY = /^(\[\s*\]|\{\s*\}|Object\.create\(null\))$/;
const STATE = 'is mutable state, and each copy would have its own';

const functionAround = (node: Node): Node | undefined => [node, ...enclosingNodes(node)].find(isDeferred);

const makesObject = (node: Node): boolean =>
  ast.isObjectLiteralExpression(node) ||
  ast.isArrayLiteralExpression(node) ||
  ast.isCallOrNewExpression(node);

/** Whether the declaration that holds `node` has a type such as `ReadonlyMap` or `readonly string[]`. */
function isReadonly({ checker }: View, node: Node): boolean {
  const holder = [...enclosingNodes(node)].findLast(ast.isVariableOrPropertyDeclaration);
  return !!holder && /^readonly/i.test(checker.typeToString(checker.getTypeAtLocation(holder.name)));
}

/** Whether it is an instance of one of the module's classes, with no field that can change. */
function isValueObject(view: View, node: NewExpression): boolean {
  return view.checker
    .getTypeAtLocation(node)
    .getProperties()
    .every(
      (property) =>
        view.declarationsOf(property).every((one) => view.isOwn(one)) &&
        (property.flags & ts.SymbolFlags.Method || view.checker.isReadonlySymbol(property)),
    );
}

/** The specifier of the package whose function or class the node calls, if it does. */
function packageCalledBy(view: View, node: Node): string | undefined {
  const binding = ast.isCallOrNewExpression(node)
    ? referenceAt(view, rootOf(node.expression))?.binding
    : undefined;
  return binding?.kind === 'import' ? binding.specifier : undefined;
}

/** What shows at once in a node that runs with a declaration. */
function inEvaluated(view: View, node: Node): Obstacle | undefined {
  const callee = ast.isCallOrNewExpression(node) ? unwrapped(node.expression).getText() : '';
  if (ast.isNewExpression(node)) {
    const isTable = TABLE_CLASS.test(callee) && !!node.arguments?.length;
    if (isTable || STATELESS_CLASS.test(callee) || isReadonly(view, node) || isValueObject(view, node))
      return undefined;
    return [node, `holds a \`new ${callee}\`, which ${STATE}`, 'give it a readonly type'];
  }
  if (callee === 'Symbol')
    return [node, 'holds a Symbol(), and each copy would make a different one', 'use Symbol.for()'];
  if (UNREPEATABLE.test(callee))
    return [node, `calls ${callee}(), and each copy would get a different value`];
  // A package's function that makes a string or number out of nothing, or is named like `nanoid`, rarely gives a constant.
  const mayVary =
    ast.isCallExpression(node) &&
    (node.arguments.length === 0 || MAKES_ID.test(callee)) &&
    isPrimitive(view.checker.getTypeAtLocation(node));
  const specifier = mayVary && packageCalledBy(view, node);
  if (specifier && !isBuiltin(specifier))
    return [node, `calls ${callee}(), and each copy may get a different value`, 'make it a function'];
  if (!ast.isVariableOrPropertyDeclaration(node) || functionAround(node)) return undefined;
  if (isVariable(node)) return [node, STATE, 'make it a `const`'];
  if (ast.isPropertyDeclaration(node) && !hasModifier(node, 'readonly'))
    return [node, `has the static field ${nameOf(node)}, which ${STATE}`, 'make the field `readonly`'];
  const isEmpty = node.initializer && EMPTY.test(unwrapped(node.initializer).getText());
  return isEmpty && !isReadonly(view, node.initializer)
    ? [node, STATE, 'give it a readonly type']
    : undefined;
}

/** The uses of `this` by which a member reaches its object once that has been made. */
function laterThisIn(member: Node): Node[] {
  const method = ast.isPropertyAssignment(member) ? unwrapped(member.initializer) : member;
  // A declared `this` may be some other object, as in a mixin.
  const isBound = ast.isFunctionLike(method)
    ? !method.parameters.some((one) => nameOf(one) === 'this')
    : ast.isPropertyDeclaration(method);
  return isBound
    ? thisIn(method).filter((one) => !ast.isConstructorDeclaration(functionAround(one) ?? one))
    : [];
}

/** The mentions by which a variable outlives the code that declares it. */
function capturesOf(mentions: Mentions, node: Node): readonly Node[] {
  const name = declaresNames(node) ? nameNodeOf(node) : undefined;
  if (!name || !ast.isIdentifier(name)) return [];
  const isTopLevel = !!referenceAt(mentions.view, name);
  return mentions.ofName(name).filter((one) => isTopLevel || functionAround(one) !== functionAround(node));
}

/** Freezing does nothing for the contents of a `Map`, so only a literal counts. */
const isFrozen = (node: Node): boolean =>
  !ast.isCallOrNewExpression(node) && isFreezing(wrapped(node).parent);

export function stateIn(mentions: Mentions, { binding, unit }: Piece): Obstacle | undefined {
  const { view } = mentions;
  const nodes = evaluatedNodes(view, unit);
  const evident = nodes.map((node) => inEvaluated(view, node)).find(Boolean);
  if (evident) return evident;
  const making = {
    isFrozen: nodes.filter(ast.isObjectLiteralExpression).every(isFrozen),
    callsPackage: nodes.some((node) => packageCalledBy(view, node)),
  };
  // Only the author can know that what a package made has no state.
  const isVouched = making.callsPackage && /^readonly/i.test(annotationOf(unit)?.getText() ?? '');
  const ways = [
    ...mentions.ofBinding(binding),
    ...nodes.flatMap((node) => [
      ...capturesOf(mentions, node),
      ...membersMadeBy(view, node).flatMap(laterThisIn),
    ]),
  ];
  const isAllFrozen = nodes.filter(makesObject).every((node) => isFrozen(node) || isFreezing(node));
  return new ChangeSearch(mentions, making).find(ways, isVouched || isAllFrozen);
}

/** The bindings that hold objects, all of which belong to the copy. `pieces` are in the order in which they run. */
export function constantsAmong({ view, needs }: Bundle, pieces: readonly Piece[]): Binding[] {
  const isOutside = ({ kind, name }: Binding): boolean =>
    kind === 'import' || (kind === 'global' && /^(?!undefined$)[a-z]/.test(name));
  const shared = new Set([...needs.keys()].filter(isOutside));
  const constants = new Set<Binding>();
  for (const { binding, unit } of pieces.filter((piece) => piece.binding.kind === 'own')) {
    const nodes = evaluatedNodes(view, unit);
    const named = nodes.flatMap((node) => referenceAt(view, node)?.binding ?? []);
    // A destructuring declares several bindings.
    const declared = [binding, ...named.filter(({ units }) => units.includes(unit))];
    const kind = named.some((one) => shared.has(one)) ? shared : nodes.some(makesObject) && constants;
    if (kind) for (const one of declared) kind.add(one);
  }
  return [...constants];
}
