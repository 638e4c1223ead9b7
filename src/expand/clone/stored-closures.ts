// `clone` refuses a closure over the original once it meets one. If a class stores such a closure while it is
// constructed, no instance can ever be cloned, so the build says so.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { unwrap } from '../literals.js';
import type { MacroUse } from '../use.js';
import {
  type Call,
  callsAtOnce,
  functionsBetween,
  homeOf,
  isBind,
  isCall,
  partsOf,
  runsAtOnce,
} from './closure-syntax.js';
import { idOf, isArrowField, isField, isMember, type MemberId, parameterPropertiesOf } from './members.js';
import type { SharedMarks } from './shared-marks.js';

/** Built-in methods whose result is, or holds, elements of their collection. */
const RETURNS_ELEMENTS =
  /^\.(at|concat|entries|filter|find(Last)?|flat|get|pop|reverse|shift|slice|sort|splice|toReversed|toSorted|values)$/;

/** `this` or a variable, and then the members that lead on from it. `undefined` is a member that is not known. */
type Place = readonly [root: string, ...members: (MemberId | undefined)[]];

/** The text of a place starts with that of each place around it. */
const textOf = (place: Place): string => `${place.join('/')}/`;

/** Follows the closures over `this` through a class's initialisers and constructor, and the methods that they call. */
export class StoredClosures {
  /** The place that each `this` and each local variable in the code stands for. */
  readonly #roots = new Map<t.Node, Place>();
  /** The methods, and what each variable was set to. Their keys are texts of places. */
  readonly #values = new Map<string, t.Node>();
  /** The closure that each of these places leads to. */
  readonly #held = new Map<string, t.Node>();
  /** The functions that use `this`, or a variable that leads to a closure. */
  readonly #closures = new Set<t.Node>();
  /** The closure that each of these functions returns. */
  readonly #returned = new Map<t.Node | undefined, t.Node>();
  readonly #reached = new Set<t.Node | undefined>();

  constructor(
    private readonly use: MacroUse,
    private readonly shared: SharedMarks,
    private readonly rebound: ReadonlySet<MemberId | undefined>,
  ) {}

  refuseIn(members: readonly NodePath[]): void {
    for (const { node } of members) {
      if (t.isClassMethod(node, { kind: 'constructor' })) this.#reached.add(node);
      else if (isField(node) && !this.shared.has(idOf(node) ?? node) && !isArrowField(node))
        this.#reached.add(node);
      else if (t.isMethod(node) && node.kind !== 'set' && idOf(node))
        this.#values.set(textOf(['this', idOf(node)]), node);
    }
    // A variable may be used above the line that sets it, so the code is read again until nothing new is learnt.
    const facts = [this.#values, this.#held, this.#closures, this.#returned, this.#reached];
    const countFacts = (): number => facts.reduce((sum, { size }) => sum + size, 0);
    for (let known = 0; known < countFacts();) {
      known = countFacts();
      for (const member of members) if (this.#reached.has(member.node)) this.#read(member);
    }
  }

  #read(member: NodePath): void {
    member.traverse({ exit: (path: NodePath) => this.#visit(path, member) });
    if (isField(member.node)) this.#store(['this', idOf(member.node)], this.#closureIn(member.node.value));
  }

  #visit(path: NodePath, member: NodePath): void {
    const { node } = path;
    if (t.isIdentifier(node) || t.isThisExpression(node) || t.isSuper(node)) this.#visitName(path, member);
    else if (t.isVariableDeclarator(node)) this.#assign(node.id, node.init);
    else if (t.isFunctionDeclaration(node) || t.isClassDeclaration(node)) this.#assign(node.id!, node);
    else if (t.isAssignmentExpression(node) || t.isAssignmentPattern(node) || t.isForOfStatement(node))
      this.#assign(node.left, node.right);
    else if (t.isReturnStatement(node)) this.#return(path.getFunctionParent()!.node, node.argument);
    else if (t.isArrowFunctionExpression(node)) this.#return(node, node.body);
    else if (isCall(node)) this.#visitCall(node);
    else if (isMember(node) && functionsBetween(path, member).every(runsAtOnce)) {
      const method = this.#valueOf(node);
      if (path.key === 'callee' || t.isMethod(method, { kind: 'get' })) this.#reached.add(method);
    }
  }

  #visitName(path: NodePath, member: NodePath): void {
    const home = homeOf(path);
    const name = t.isIdentifier(path.node) && path.node.name;
    if (!(name ? home?.find(({ node }) => node === member.node) : home?.node === member.node)) return;
    const variable: Place = [`${name} ${home!.node.start}`];
    // After `const self = this`, the variable is another name for the object.
    const isSelf = !name || t.isThisExpression(this.#values.get(textOf(variable)));
    const isProperty = name && parameterPropertiesOf(home!.node).includes(name);
    this.#roots.set(path.node, isSelf ? ['this'] : isProperty ? ['this', `.${name}`] : variable);
    if (name && !t.isReferenced(path.node, path.parent, path.parentPath!.parent)) return;
    if (isSelf || this.#closureIn(path.node))
      for (const { node } of functionsBetween(path, home!)) this.#closures.add(node);
  }

  /** Notes where a call may put the closures that it is given. */
  #visitCall(call: Call): void {
    const { callee, arguments: args } = call;
    const parametersOf = (node?: t.Node): t.Node[] => (t.isFunction(node) ? node.params : []);
    if (isMember(callee) && callsAtOnce(call)) {
      const element = this.#closureIn(callee.object);
      for (const parameter of parametersOf(this.#valueOf(args[0]))) this.#putInto(parameter, element);
      return;
    }
    for (const [index, parameter] of parametersOf(this.#valueOf(callee)).entries())
      this.#putInto(
        parameter,
        this.#closureIn(...args.slice(index, t.isRestElement(parameter) ? undefined : index + 1)),
      );
    // `Object.assign(target, …)` and its like keep them in their first argument, and a method in its object.
    const object = isMember(callee) ? callee.object : t.isSuper(callee) ? callee : undefined;
    const isReflective = t.isIdentifier(object) && ['Object', 'Reflect'].includes(object.name);
    const place = this.#placeOf(isReflective ? args[0] : object);
    if (place) this.#store(isReflective ? place : [...place, undefined], this.#closureIn(...args));
  }

  #return(from: t.Node, value: t.Node | null | undefined): void {
    const closure = this.#closureIn(value);
    if (closure) this.#returned.set(from, closure);
  }

  #assign(target: t.Node, value: t.Node | null | undefined): void {
    const place = t.isIdentifier(target) && this.#placeOf(target);
    if (place && value && place[0] !== 'this') this.#values.set(textOf(place), unwrap(value));
    this.#putInto(target, this.#closureIn(value));
  }

  #putInto(target: t.Node, closure: t.Node | undefined): void {
    const place = this.#placeOf(target);
    if (place) this.#store(place, closure);
    else for (const part of partsOf(target)) this.#putInto(part, closure);
  }

  #store(place: Place, closure: t.Node | undefined): void {
    const [root, field] = place;
    if (closure && root !== 'this') this.#held.set(textOf(place), closure);
    else if (closure && !this.shared.has(field)) this.#refuse(field, closure);
  }

  /** The result of a method, as in `this.lists.get(key)`, counts as some part of its object. */
  #placeOf(wrapped: t.Node | undefined): Place | undefined {
    const node = wrapped && unwrap(wrapped);
    const member = node && isCall(node) ? node.callee : node;
    if (!member || !isMember(member)) return node && this.#roots.get(node);
    const outer = this.#placeOf(member.object);
    return outer && [...outer, member === node ? idOf(member) : undefined];
  }

  /** The method or the variable's value that an expression names, or else the expression itself. */
  #valueOf(node: t.Node | undefined): t.Node | undefined {
    const place = this.#placeOf(node);
    return place ? this.#values.get(textOf(place)) : node && unwrap(node);
  }

  /** A closure over `this` that one of these values is, or leads to. */
  #closureIn(...nodes: (t.Node | null | undefined)[]): t.Node | undefined {
    return nodes.map((node) => (node ? this.#closureOf(node) : undefined)).find(Boolean);
  }

  #closureOf(node: t.Node): t.Node | undefined {
    if (t.isFunction(node)) return this.#closures.has(node) ? node : undefined;
    if (isCall(node)) return this.#resultOf(node);
    if (isMember(node) && /^\.(length|size)$/.test(idOf(node) ?? '')) return undefined;
    const place = this.#placeOf(node);
    if (!place || partsOf(node).length > 0) return this.#closureIn(...partsOf(node));
    const value = this.#valueOf(node);
    if (t.isMethod(value, { kind: 'get' })) return this.#returned.get(value);
    const text = textOf(place);
    return [...this.#held].find(([other]) => other.startsWith(text) || text.startsWith(other))?.[1];
  }

  #resultOf(call: Call): t.Node | undefined {
    const { callee, arguments: args } = call;
    const givesElements = isMember(callee) && RETURNS_ELEMENTS.test(idOf(callee) ?? '');
    const element = this.#closureIn(givesElements ? callee.object : t.isNewExpression(call) ? callee : null);
    if (callsAtOnce(call)) return element ?? this.#returned.get(this.#valueOf(args[0]));
    // A copy gets its own of these functions, but not of what a call wraps around them.
    const isRebound = (argument: t.Node): boolean => {
      const [root, field, deeper] = this.#placeOf(isBind(argument) ? argument.arguments[0] : argument) ?? [];
      return (
        root === 'this' && (isBind(argument) ? !this.shared.has(field) : !deeper && this.rebound.has(field))
      );
    };
    const mayWrap = !t.isNewExpression(call) && !isBind(call) && args.map(unwrap).some(isRebound);
    return (
      element ??
      this.#returned.get(this.#valueOf(callee)) ??
      this.#closureIn(...args) ??
      (mayWrap ? call : undefined)
    );
  }

  #refuse(field: MemberId | undefined, closure: t.Node): never {
    const where = field ? `is stored in \`${field.replace(/^\./, '')}\`` : 'may be stored in the object';
    const [subject, rewrite] = isCall(closure)
      ? [
          'This call is given a closure over `this`, which its result may wrap. That result',
          'Give the class a [CLONE] method in place of @clone_dyn',
        ]
      : [
          'This closure over `this`',
          'Make it an arrow-function field, or a method with `this.m = this.m.bind(this)`, and use that here',
        ];
    this.use.fail(
      `${subject} ${where}, so a copy would act on its original.`,
      field ? `${rewrite}; or mark the field /** @shared */.` : `${rewrite}.`,
      closure,
    );
  }
}
