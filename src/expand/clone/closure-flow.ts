import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { unwrap } from '../literals.js';
import {
  callsAtOnce,
  isCall,
  isMember,
  outermost,
  partsOfPattern,
  passesValueUp,
  RETURNS_ELEMENTS,
} from './expressions.js';
import { idOf, isField, isThisAssignment, type MemberId, selfBinding } from './members.js';
import type { Routine } from './routine.js';
import type { SharedMarks } from './shared-marks.js';

/** A value that leads to a closure over `this`. */
interface Carrier {
  /** Where the closure is written. */
  readonly closure: t.Node;
  /** Whether that is a call that was given a rebound closure, as in `debounce(this.save)`. */
  readonly isWrapper?: boolean;
  /** Whether calling the value gives such a closure too. */
  readonly returnsOne?: boolean;
  /** The one member of the value that leads to it, or `hidden` if it was handed to a method of the value. */
  readonly under?: MemberId | 'hidden';
}

/** The class around a routine. */
export interface Surroundings {
  readonly shared: SharedMarks;
  readonly rebound: ReadonlySet<MemberId | undefined>;
  onStore(field: MemberId | undefined, carrier: Carrier): void;
  /** Follows the method that is called, or the getter that is read, and gives the closure that it returns. */
  enter(id: MemberId | undefined, isCalled: boolean): t.Node | undefined;
}

/** The same closure, in a value of which nothing more is known. */
function held({ closure, isWrapper }: Carrier): Carrier {
  return { closure, isWrapper };
}

/** Follows each closure over `this` through one routine, to see whether the object keeps it. */
export class ClosureFlow {
  readonly #followed = new Map<t.Node, Set<string>>();
  #returned: t.Node | undefined;

  constructor(
    private readonly routine: Routine,
    private readonly cls: Surroundings,
  ) {}

  /** Gives a closure that the routine returns, if there is one. */
  run(): t.Node | undefined {
    for (const self of this.routine.selves.values()) {
      this.#followFunctionsAround(self);
      const bind = this.#bindCallOn(self);
      if (bind && !this.#isRebound(bind)) this.#follow(bind, { closure: bind.node });
      const { parentPath, key } = outermost(self);
      if (isMember(parentPath!.node) && key === 'object' && !self.isSuper())
        this.#followMember(outermost(parentPath!), idOf(parentPath!.node));
    }
    return this.#returned;
  }

  /** `this.m` may run a method that makes a closure, or hand a rebound one to something that wraps it. */
  #followMember(member: NodePath, id: MemberId | undefined): void {
    const { parent, key, listKey } = member;
    const parentPath = member.parentPath!;
    const runsNow = this.routine
      .functionsAround(member)
      .every(
        ({ parent: call, key: role }) => isCall(call) && (role === 'callee' || callsAtOnce(call.callee)),
      );
    const closure = runsNow && this.cls.enter(id, key === 'callee');
    if (closure) this.#follow(key === 'callee' ? parentPath : member, { closure });
    if (!this.cls.rebound.has(id) || this.cls.shared.has(id)) return;
    const isWrapped =
      listKey === 'arguments' && isCall(parent) && !t.isNewExpression(parent) && !callsAtOnce(parent.callee);
    if (isWrapped) this.#follow(parentPath, { closure: parent, isWrapper: true });
    const bind = isMember(parent) && idOf(parent) === '.bind' && parentPath.parentPath;
    if (bind && !this.#isRebound(bind)) this.#follow(bind, { closure: bind.node });
  }

  /** The `f.bind(…)` that is given the object, or one of its fields that a copy would not share. */
  #bindCallOn(self: NodePath): NodePath | undefined {
    let argument = outermost(self);
    const holder = argument.parentPath!;
    if (isMember(holder.node) && holder.key === 0 && !this.cls.shared.has(idOf(holder.node)))
      argument = holder;
    const { parent, parentPath, listKey } = argument;
    const isBind = isCall(parent) && isMember(parent.callee) && idOf(parent.callee) === '.bind';
    return isBind && listKey === 'arguments' ? parentPath! : undefined;
  }

  #isRebound(bind: NodePath): boolean {
    const { parent } = outermost(bind);
    const isStored =
      parent === this.routine.root.node || (isThisAssignment(parent) && idOf(parent.left) !== undefined);
    return (
      isStored && selfBinding(bind.node) !== undefined && this.routine.functionsAround(bind).length === 0
    );
  }

  #followFunctionsAround(path: NodePath): void {
    for (const closure of this.routine.functionsAround(path))
      this.#follow(closure, { closure: closure.node });
  }

  #followVariable(name: string, at: NodePath, carrier: Carrier): void {
    if (this.routine.isParameterProperty(name, at)) this.cls.onStore(`.${name}`, carrier);
    for (const reference of this.routine.referencesTo(name, at)) {
      this.#follow(reference, carrier);
      this.#followFunctionsAround(reference);
    }
  }

  /** The closure is put into `target`, or into something that hangs from it. */
  #putInto(target: t.Node, at: NodePath, carrier: Carrier, field?: MemberId): void {
    const node = unwrap(target);
    if (this.routine.selves.has(node)) this.cls.onStore(field, carrier);
    else if (isMember(node)) this.#putInto(node.object, at, { ...carrier, under: idOf(node) }, idOf(node));
    else if (isCall(node) && isMember(node.callee)) this.#putInto(node.callee.object, at, carrier);
    else if (t.isIdentifier(node)) {
      if (this.routine.isLocal(node.name, at)) this.#followVariable(node.name, at, carrier);
    } else for (const part of partsOfPattern(node)) this.#putInto(part, at, { ...carrier, under: undefined });
  }

  /** The closure is passed to `callee`, which matters if that is written in this routine. */
  #passTo(callee: NodePath | undefined, carrier: Carrier, position?: number): void {
    const target = callee && this.routine.functionAt(callee);
    for (const [index, parameter] of target?.node.params.entries() ?? [])
      if (index === (position ?? index) || t.isRestElement(parameter))
        this.#putInto(parameter, target!, held(carrier));
  }

  /** A method of a value that holds the closure is called, as in `[closure].filter(…)`. */
  #followElements(method: NodePath, carrier: Carrier): void {
    const call = method.parentPath!;
    if (!isCall(call.node) || !isMember(method.node) || method.key !== 'callee') return;
    if (RETURNS_ELEMENTS.has(idOf(method.node)!)) this.#follow(call, held(carrier));
    if (callsAtOnce(method.node)) this.#passTo((call.get('arguments') as NodePath[])[0], carrier);
  }

  #followArgument(argument: NodePath, carrier: Carrier): void {
    const call = argument.parentPath!;
    const { callee, arguments: args } = call.node as t.CallExpression;
    if (isMember(callee) && callsAtOnce(callee) && !this.routine.selves.has(callee.object)) {
      if (carrier.returnsOne) this.#follow(call, held(carrier));
      return;
    }
    this.#follow(call, held(carrier));
    this.#passTo(call.get('callee') as NodePath, carrier, argument.key as number);
    if (t.isSuper(callee)) this.cls.onStore(undefined, carrier);
    if (!isMember(callee)) return;
    // `Object.assign(target, …)` and its like put it into their first argument, and a method into its object.
    const isReflective = t.isIdentifier(callee.object) && ['Object', 'Reflect'].includes(callee.object.name);
    if (isReflective) this.#putInto(args[0]!, call, held(carrier));
    else this.#putInto(callee.object, call, { ...held(carrier), under: 'hidden' });
  }

  #follow(path: NodePath, carrier: Carrier): void {
    const { node, parent, key } = path;
    const parentPath = path.parentPath!;
    const followed = this.#followed.get(node) ?? new Set();
    const way = `${carrier.returnsOne} ${carrier.under}`;
    if (followed.has(way)) return;
    this.#followed.set(node, followed.add(way));
    if (parent === this.routine.root.node && isField(parent)) this.cls.onStore(idOf(parent), carrier);
    else if (t.isFunctionDeclaration(node) || t.isClassDeclaration(node))
      this.#followVariable(node.id!.name, parentPath, carrier);
    else if (passesValueUp(path) || (t.isClassBody(node) && t.isClassDeclaration(parent)))
      this.#follow(
        parentPath,
        t.isObjectProperty(parent) || t.isArrayExpression(parent)
          ? { ...carrier, under: undefined }
          : carrier,
      );
    else if (t.isForOfStatement(parent) && key === 'right') this.#putInto(parent.left, path, held(carrier));
    else if (t.isVariableDeclarator(parent)) this.#putInto(parent.id, path, carrier);
    else if ((t.isAssignmentExpression(parent) || t.isAssignmentPattern(parent)) && key === 'right') {
      this.#putInto(parent.left, path, carrier);
      if (t.isAssignmentExpression(parent)) this.#follow(parentPath, carrier);
    } else if (t.isReturnStatement(parent) || (t.isArrowFunctionExpression(parent) && key === 'body')) {
      const [returner] = this.routine.functionsAround(path);
      if (returner) this.#follow(returner, { ...held(carrier), returnsOne: true });
      else this.#returned ??= carrier.closure;
    } else if (isCall(parent) && key !== 'callee') this.#followArgument(path, carrier);
    else if (isCall(parent)) {
      const isBind = isMember(node) && idOf(node) === '.bind';
      if (carrier.returnsOne || isBind || t.isNewExpression(parent)) this.#follow(parentPath, held(carrier));
    } else if (isMember(parent) && key === 'object') {
      const id = idOf(parent);
      const mayLeadOn = carrier.under ? id === carrier.under : id !== '.length' && id !== '.size';
      if (mayLeadOn) this.#follow(parentPath, { ...carrier, under: undefined });
      this.#followElements(parentPath, carrier);
    }
  }
}
