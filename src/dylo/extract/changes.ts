// Follows a copied object through the module. Whatever is not known to leave it unchanged is an obstacle.
import type { AccessExpression, CallExpression, CallOrNewExpression, Node } from 'typescript/ast';
import type { Type } from 'typescript/sync';
import { ast } from '../../typescript/client.js';
import { isSpread, nameNodeOf, parametersOf } from '../../typescript/nodes.js';
import { functionAt, thisIn } from './evaluated.js';
import { FixedTypes, isCallable, isPrimitive, type Making } from './fixed-types.js';
import type { Mentions } from './mentions.js';
import { nameOf, unwrapped, wrapped } from './syntax.js';
import { isAssigned, isSpreading, usageOf } from './usage.js';

/** Why something cannot be copied, and what else than `@impl` would help. */
export type Obstacle = readonly [at: Node, reason: string, alternative?: string];

/** How a value relates to the copied object. */
interface Held {
  /** How many levels of new arrays and objects, at least, surround what is shared: 1 for `[A]` and for `{ ...A }`. */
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
const copyOf = ({ isFixed }: Held): Held => ({ depth: 1, isFixed });

function firstIn(nodes: readonly Node[], search: (node: Node) => Obstacle | undefined): Obstacle | undefined {
  for (const node of nodes) {
    const obstacle = search(node);
    if (obstacle) return obstacle;
  }
  return undefined;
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
    const assigned = mentions.find(isAssigned);
    return assigned
      ? [assigned, CHANGED]
      : firstIn(mentions, (one) => this.#follow(one, { depth: 0, isFixed }));
  }

  /** Follows the value of an expression to wherever it goes. */
  #follow(expression: Node, { depth, isFixed }: Held): Obstacle | undefined {
    const type = this.mentions.view.checker.getTypeAtLocation(expression);
    if (isPrimitive(type) || (depth > 0 && this.#fixed.hasPartsOf(type))) return undefined;
    const held = { depth, isFixed: isFixed || this.#fixed.has(type) };
    const usage = usageOf(expression);
    switch (usage.kind) {
      case 'read':
        return undefined;
      case 'compared':
        return depth > 0 || isCallable(type)
          ? undefined
          : [expression, COMPARED, 'compare one of its fields'];
      case 'passed':
        return this.#follow(usage.node, held);
      case 'accessed':
        return this.#inMember(usage.node, type, held);
      case 'inCall':
        return this.#inCall(usage.node, expression, type, held);
      case 'named':
        return this.#inDeclaration(usage.node, held);
      case 'iterated':
        return this.#inDeclaration(usage.node, partOf(held));
      case 'held':
        return held.isFixed ? undefined : this.#follow(usage.node, { depth: depth + 1, isFixed: false });
      case 'spread':
        if (held.isFixed || this.#fixed.hasPartsOf(type)) return undefined;
        return ast.isCallOrNewExpression(usage.node)
          ? this.#lost(expression)
          : this.#follow(usage.node, copyOf(held));
      case 'unknown':
        return held.isFixed ? undefined : this.#lost(expression);
    }
  }

  /** Follows a value into the names of a variable or parameter, or into the `this` of a method. */
  #inDeclaration(declaration: Node, held: Held): Obstacle | undefined {
    const known = this.#followed.get(declaration);
    if (known && known.depth <= held.depth && (held.isFixed || !known.isFixed)) return undefined;
    this.#followed.set(declaration, held);
    if (ast.isFunctionLike(declaration))
      return firstIn(thisIn(declaration), (one) => this.#follow(one, held));
    const name = nameNodeOf(declaration);
    if (name && ast.isBindingPattern(name))
      return firstIn(name.elements, (one) =>
        this.#inDeclaration(one, isSpread(one) ? copyOf(held) : partOf(held)),
      );
    const mentions = name ? this.mentions.ofName(name) : [];
    const reads = mentions.filter((one) => !isAssigned(one));
    // After `options = { ...options }`, a write may well be to another object.
    if (held.isFixed && reads.length < mentions.length) return undefined;
    return firstIn(reads, (one) => this.#follow(one, held));
  }

  #inMember(member: AccessExpression, owner: Type, held: Held): Obstacle | undefined {
    const { view } = this.mentions;
    if (isAssigned(member)) return held.depth === 0 ? [member, CHANGED] : undefined;
    const { parent: call } = wrapped(member);
    if (!ast.isCallExpression(call) || unwrapped(call.expression) !== member)
      return this.#follow(member, partOf(held));
    const method = view.declarationOf(view.checker.getResolvedSignature(call));
    // A signature without a name is that of a field which holds a function.
    if (method && (view.isOwn(method) || !nameOf(method)))
      return this.#inDeclaration(method, held) ?? this.#follow(member, partOf(held));
    const name = nameOf(member) ?? '';
    const isStandard = !!method && view.homeOf(method.getSourceFile().fileName) === 'library';
    if (held.depth === 0 && MUTATOR.test(name) && (isStandard || !this.making.callsPackage))
      return [call, CHANGED];
    if (held.isFixed) return undefined;
    const isKnown = isStandard && [MUTATOR, VISITOR, PICKER, COPIER, READER].some((kind) => kind.test(name));
    return isKnown ? this.#inStandardMethod(call, name, owner, held) : this.#lost(call);
  }

  /** Follows a collection's parts into a method's callback, and into its result. */
  #inStandardMethod(call: CallExpression, name: string, owner: Type, held: Held): Obstacle | undefined {
    const [callback, ...others] = VISITOR.test(name) ? call.arguments : [];
    const visitor = callback && functionAt(this.mentions.view, callback);
    // The first parameter of `reduce` starts as its second argument.
    const parameters = visitor
      ? parametersOf(visitor).slice(name.startsWith('reduce') ? others.length : 0)
      : [];
    const obstacle = firstIn(parameters, (one) => this.#inDeclaration(one, partOf(held)));
    if (obstacle || this.#fixed.hasPartsOf(owner)) return obstacle;
    if (callback && !visitor) return this.#lost(call);
    if (PICKER.test(name)) return this.#follow(call, partOf(held));
    return COPIER.test(name) ? this.#follow(call, copyOf(held)) : undefined;
  }

  #inCall(call: CallOrNewExpression, value: Node, type: Type, held: Held): Obstacle | undefined {
    const given: Node[] = [...(call.arguments ?? [])];
    const index = given.indexOf(wrapped(value));
    if (index < 0) return !held.isFixed && this.#fixed.isOpaque(type) ? this.#lost(call) : undefined;
    const callee = call.expression.getText();
    const own = functionAt(this.mentions.view, call.expression);
    const parameter = own && !given.some(isSpreading) ? parametersOf(own)[index] : undefined;
    if (parameter && !isSpread(parameter)) return this.#inDeclaration(parameter, held);
    if (index === 0 && held.depth === 0 && MUTATING_FUNCTION.test(callee)) return [call, CHANGED];
    const isCopied = COPYING_FUNCTION.test(callee);
    if (held.isFixed || READING_FUNCTION.test(callee) || (isCopied && this.#fixed.hasPartsOf(type)))
      return undefined;
    return isCopied && given.length === 1 ? this.#follow(call, copyOf(held)) : this.#lost(value);
  }

  #lost(at: Node): Obstacle {
    return this.making.callsPackage ? [at, FROM_PACKAGE, VOUCH] : [at, HANDED_ON, FREEZE];
  }
}
