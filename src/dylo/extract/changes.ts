// Follows a copied object through the module. Whatever is not known to leave it unchanged is an obstacle.
import type { AccessExpression, CallOrNewExpression, Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { ast } from '../../typescript/client.js';
import { isSpread, nameNodeOf, parametersOf } from '../../typescript/nodes.js';
import { functionAt } from './evaluated.js';
import { FixedTypes, isCallable, isPrimitive, type Making } from './fixed-types.js';
import type { Mentions } from './mentions.js';
import { nameOf, unwrapped, wrapped } from './syntax.js';

/** Why something cannot be copied, and what else than `@impl` would help. */
export type Obstacle = readonly [at: Node, reason: string, alternative?: string];

/** How a value relates to the copied object. */
interface Held {
  /** How many levels of new arrays and objects surround what is shared: 1 for `[A]` and for `{ ...A }`. */
  readonly depth: number;
  /** Whether only a write in plain sight could change it. */
  readonly isFixed: boolean;
}

const MUTATOR =
  /^(add|append|clear|copyWithin|delete|fill|pop|push|reverse|set([A-Z]\w*)?|shift|sort|splice|unshift)$/;
const VISITOR = /^(every|filter|find\w*|flatMap|forEach|map|reduce|reduceRight|some|sort|toSorted)$/;
/** These methods hand back one of the parts, or a new collection of them. */
const PICKER = /^(at|find|findLast|get|pop|shift)$/;
const COPIER =
  /^(concat|entries|filter|flat|keys|reverse|slice|sort|splice|to(Reversed|Sorted|Spliced)|values|with)$/;
const READER = /^(has|hasOwnProperty|includes|indexOf|lastIndexOf|join|get(?!Or)\w+|to\w*String|toJSON)$/;

const MUTATING_FUNCTION = /^(Object|Reflect)\.(assign|define\w+|deleteProperty|set\w*)$/;
const COPYING_FUNCTION = /^(Array\.from|Map|Set|Object\.(assign|entries|fromEntries|values))$/;
const READING_FUNCTION =
  /^(Array\.isArray|console\.\w+|JSON\.stringify|Object\.(hasOwn|keys)|String|structuredClone)$/;

const CHANGED = 'is changed by the module, and its copy would not be';
const COMPARED = 'is compared by identity, and its copy would be a different object';
const HANDED_ON = 'reaches code that may change it, and its copy would stay the same';
const FREEZE = 'wrap each object in it in Object.freeze(), and give each collection a readonly type';
const FROM_PACKAGE = 'comes from a package, and may hold state that its copy would not share';
const VOUCH =
  'make it a function that returns a new one, or declare its type as Readonly<…> if it has no state';

const partOf = ({ depth, isFixed }: Held): Held => ({ depth: Math.max(depth - 1, 0), isFixed });
const copyOf = ({ depth }: Held): Held => ({ depth: Math.max(depth, 1), isFixed: false });

/** The array or object literal that has `node` as an element or as a property's value. */
function literalAround(node: Node): Node | undefined {
  const { parent } = wrapped(node);
  if (ast.isPropertyAssignment(parent) || ast.isShorthandPropertyAssignment(parent)) return parent.parent;
  return ast.isArrayLiteralExpression(parent) || ast.isObjectLiteralExpression(parent) ? parent : undefined;
}

/** A constructor's parameter with a modifier is a field too, which cannot be followed. */
export function declaresNames(node: Node): boolean {
  const isParameter = ast.isParameterDeclaration(node) && !node.getModifiers()?.length;
  return isParameter || ast.isVariableDeclaration(node) || ast.isBindingElement(node);
}

export const isFreezing = (node: Node): boolean =>
  ast.isCallExpression(node) && node.expression.getText() === 'Object.freeze';

const isSpreading = (node: Node): boolean => ast.isSpreadElement(node) || ast.isSpreadAssignment(node);

function isAssigned(place: Node): boolean {
  const node = wrapped(place);
  const { parent } = node;
  if (ast.isBinaryExpression(parent))
    return parent.left === node && ast.isAssignmentOperator(parent.operatorToken.kind);
  if (ast.isForOfStatement(parent) || ast.isForInStatement(parent)) return parent.initializer === node;
  if (ast.isPrefixUnaryExpression(parent)) return /^(\+\+|--)/.test(parent.getText());
  const pattern = isSpreading(parent) ? parent.parent : literalAround(node);
  return pattern
    ? isAssigned(pattern)
    : ast.isPostfixUnaryExpression(parent) || ast.isDeleteExpression(parent);
}

/** A test against `this` or a missing value is the same in every copy. */
function isCompared({ parent }: Node): boolean {
  if (!ast.isBinaryExpression(parent)) return ast.isCaseClause(parent);
  const isIdle = [parent.left, parent.right].some((side) => /^(this|null|undefined)$/.test(side.getText()));
  return !isIdle && /^[=!]==?$/.test(parent.operatorToken.getText());
}

/** What the syntax around a value does with it, where that takes no more than a look. */
function plainUseOf(node: Node): 'reads' | 'returns' | undefined {
  const { parent } = node;
  if (ast.isBinaryExpression(parent)) {
    if (ast.isAssignmentOperator(parent.operatorToken.kind)) return undefined;
    return /^(&&|\|\||\?\?|,)$/.test(parent.operatorToken.getText()) ? 'returns' : 'reads';
  }
  if (ast.isConditionalExpression(parent)) return parent.condition === node ? 'reads' : 'returns';
  if (isFreezing(parent)) return 'returns';
  if (ast.isTemplateSpan(parent))
    return ast.isTaggedTemplateExpression(parent.parent.parent) ? undefined : 'reads';
  const readers = [
    ast.isExpressionStatement,
    ast.isIfStatement,
    ast.isForInStatement,
    ast.isPrefixUnaryExpression,
  ];
  return ast.isTypeOfExpression(parent) || readers.some((isReader) => isReader(parent)) ? 'reads' : undefined;
}

export class ChangeSearch {
  readonly #fixed: FixedTypes;
  readonly #followed = new Map<Node, Held>();

  constructor(
    private readonly mentions: Mentions,
    private readonly making: Making,
  ) {
    this.#fixed = new FixedTypes(mentions.view, making);
  }

  /** The first obstacle among mentions of a variable that is copied, or of `this` in an object that is. */
  find(mentions: readonly Node[], isFixed: boolean): Obstacle | undefined {
    for (const mention of mentions) {
      const [obstacle] = isAssigned(mention)
        ? [[mention, CHANGED] as const]
        : this.#follow(mention, { depth: 0, isFixed });
      if (obstacle) return obstacle;
    }
    return undefined;
  }

  /** Follows the value of an expression to wherever it goes. */
  *#follow(expression: Node, { depth, isFixed }: Held): Generator<Obstacle> {
    const type = this.mentions.view.checker.getTypeAtLocation(expression);
    if (isPrimitive(type) || (depth > 0 && this.#fixed.hasPartsOf(type))) return;
    const held = { depth, isFixed: isFixed || this.#fixed.has(type) };
    const node = wrapped(expression);
    const { parent } = node;
    const plainUse = plainUseOf(node);
    const literal = literalAround(node);
    if (depth === 0 && isCompared(node) && !isCallable(type))
      yield [node, COMPARED, 'compare one of its fields'];
    else if (plainUse) yield* plainUse === 'returns' ? this.#follow(parent, held) : [];
    else if (ast.isAccessExpression(parent) && parent.expression === node)
      yield* this.#inMember(parent, type, held);
    else if (ast.isCallOrNewExpression(parent)) yield* this.#inCall(parent, node, type, held);
    else if (declaresNames(parent)) yield* this.#inDeclaration(parent, held);
    else if (ast.isForOfStatement(parent) && ast.isVariableDeclarationList(parent.initializer))
      yield* this.#inDeclaration(parent.initializer.declarations[0]!, partOf(held));
    else if (held.isFixed) return;
    else if (literal) yield* this.#follow(literal, { depth: depth + 1, isFixed: false });
    else if (!isSpreading(parent)) yield this.#lost(node);
    else if (!this.#fixed.hasPartsOf(type))
      yield* literalAround(parent) ? this.#follow(parent.parent, copyOf(held)) : [this.#lost(node)];
  }

  /** Follows a value into the names of a variable or parameter. */
  *#inDeclaration(declaration: Node, held: Held): Generator<Obstacle> {
    const known = this.#followed.get(declaration);
    if (known && known.depth <= held.depth && (held.isFixed || !known.isFixed)) return;
    this.#followed.set(declaration, held);
    const name = nameNodeOf(declaration);
    if (name && ast.isBindingPattern(name)) {
      for (const element of name.elements)
        yield* this.#inDeclaration(element, isSpread(element) ? copyOf(held) : partOf(held));
    } else if (name) {
      for (const mention of this.mentions.ofName(name))
        if (!isAssigned(mention)) yield* this.#follow(mention, held);
    }
  }

  *#inMember(member: AccessExpression, owner: Type, held: Held): Generator<Obstacle> {
    const { view } = this.mentions;
    if (isAssigned(member)) return yield* held.depth === 0 ? [[member, CHANGED] as const] : [];
    const { parent: call } = wrapped(member);
    if (!ast.isCallExpression(call) || unwrapped(call.expression) !== member)
      return yield* this.#follow(member, partOf(held));
    const method = view.declarationOf(view.checker.getResolvedSignature(call));
    // What the module's own methods do with `this` is followed from where their object is made.
    if (method && (view.isOwn(method) || !nameOf(method))) return yield* this.#follow(member, partOf(held));
    const name = nameOf(member) ?? '';
    const isStandard = !!method && view.homeOf(method.getSourceFile().fileName) === 'library';
    if (held.depth === 0 && MUTATOR.test(name) && (isStandard || !this.making.callsPackage))
      yield [call, CHANGED];
    if (held.isFixed) return;
    if (!isStandard || ![MUTATOR, VISITOR, PICKER, COPIER, READER].some((kind) => kind.test(name)))
      yield this.#lost(call);
    const sharesParts = !this.#fixed.hasPartsOf(owner);
    const [callback, ...others] = VISITOR.test(name) ? call.arguments : [];
    const visitor = callback && functionAt(view, callback);
    // The first parameter of `reduce` starts as its second argument.
    for (const parameter of visitor
      ? parametersOf(visitor).slice(name.startsWith('reduce') ? others.length : 0)
      : [])
      yield* this.#inDeclaration(parameter, partOf(held));
    if (sharesParts && callback && !visitor) yield this.#lost(call);
    if (sharesParts && PICKER.test(name)) yield* this.#follow(call, partOf(held));
    if (sharesParts && COPIER.test(name)) yield* this.#follow(call, copyOf(held));
  }

  *#inCall(call: CallOrNewExpression, node: Node, type: Type, held: Held): Generator<Obstacle> {
    const index = [...(call.arguments ?? [])].indexOf(node as never);
    if (index < 0) return yield* !held.isFixed && this.#fixed.isOpaque(type) ? [this.#lost(call)] : [];
    const callee = call.expression.getText();
    const own = functionAt(this.mentions.view, call.expression);
    const parameter = own && !call.arguments!.some(isSpreading) ? parametersOf(own)[index] : undefined;
    if (parameter && !isSpread(parameter)) yield* this.#inDeclaration(parameter, held);
    else if (index === 0 && held.depth === 0 && MUTATING_FUNCTION.test(callee)) yield [call, CHANGED];
    else if (held.isFixed || READING_FUNCTION.test(callee)) return;
    else if (!COPYING_FUNCTION.test(callee)) yield this.#lost(node);
    else if (!this.#fixed.hasPartsOf(type))
      yield* call.arguments!.length === 1 ? this.#follow(call, copyOf(held)) : [this.#lost(node)];
  }

  #lost(at: Node): Obstacle {
    return this.making.callsPackage ? [at, FROM_PACKAGE, VOUCH] : [at, HANDED_ON, FREEZE];
  }
}
