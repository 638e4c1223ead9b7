// Only `clone` can tell whether a function uses an object that was copied, so closures are labelled with what they use.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { isMockFactory } from '../../emit/mock-factories.js';
import type { Prelude } from '../../emit/prelude.js';
import { expression, identifier, statement, toNode } from '../../emit/syntax.js';
import { staticKey, unwrap } from '../literals.js';
import { keepingName } from './blank.js';
import {
  callsAtOnce,
  functionsBetween,
  homeOf,
  isBind,
  isCall,
  partsOf,
  runsAtOnce,
} from './closure-syntax.js';
import { idOf, isArrowField, isField, isMember, isOnThis, type Member, type MemberId } from './members.js';

/** The members of a marked class that hold a function of which a copy gets its own. */
type Rebound = ReadonlySet<MemberId | undefined>;

/** The statement that `path` stands in, or the arrow function if that has none. */
function statementOf(path: NodePath): t.Node {
  return path.findParent(({ node }) => t.isStatement(node) || t.isFunction(node) || t.isProgram(node))!.node;
}

/** It is the same for two mentions of one variable, of `this`, or of one `this.field`. */
function textOf({ node }: NodePath): string {
  return t.isIdentifier(node) ? node.name : isOnThis(node) ? `this${idOf(node)}` : 'this';
}

function mayBeStored({ node, parent, parentPath, key, listKey }: NodePath): boolean {
  if (t.isAssignmentExpression(parent) || isField(parent) || key === 'init') return true;
  return listKey === 'arguments' || (partsOf(parent).includes(node) && mayBeStored(parentPath!));
}

/** The name that a function has, or takes from its place. */
function nameOf(value: NodePath): string | undefined {
  if (t.isFunctionDeclaration(value.node)) return value.node.id?.name;
  const parent = value.findParent(({ node }) => unwrap(node) === node)!.node;
  if (t.isObjectProperty(parent) || isField(parent)) return staticKey(parent);
  const target = t.isVariableDeclarator(parent) ? parent.id : 'left' in parent && parent.left;
  return target && t.isIdentifier(target) ? target.name : undefined;
}

/** Whether the mention is an argument of a call, and not inside a function that is one. */
function isPassedTo(call: NodePath, mention: NodePath): boolean {
  return isCall(call.node) && statementOf(mention) === statementOf(call);
}

/** A helper can stand for any call of `bind` but `a?.bind()` and `super.bind()`. */
function isPlainBind(node: t.Node): node is t.CallExpression & { callee: Member } {
  return isBind(node) && t.isCallExpression(node) && !t.isSuper(node.callee.object);
}

function append(lists: Map<t.Node, NodePath[]>, key: t.Node, mention: NodePath): void {
  if (lists.get(key)?.push(mention) === undefined) lists.set(key, [mention]);
}

/**
 *     start(list) { this.stop = () => this.remove(list); this.tick = this.tick.bind(this); }
 *
 * becomes
 *
 *     start(list) {
 *       this.stop = _withCaptures(() => this.remove(list), () => [this, list]);
 *       this.tick = _bindForCopies(this.tick, this);
 *     }
 *
 * A closure in a marked class is labelled with `this` and its method's variables. One in the rest of the file is
 * labelled only with an object that it may be handed to, as in `editor.onSave = () => editor.save()`.
 */
export class Captures {
  readonly markedClasses = new Map<t.Node, Rebound>();
  /** Each mention of a variable, of `this` or of `this.field`. */
  readonly #mentions = new Map<t.Node, NodePath>();
  readonly #closedOverBy = new Map<t.Node, NodePath[]>();
  readonly #inStatement = new Map<t.Node, NodePath[]>();

  /** The labels are written last, since other macros must see their arguments as they were written. */
  static of(prelude: Prelude): Captures {
    return prelude.shared(Captures, () => {
      const captures = new Captures(prelude);
      prelude.hoistLast(() => captures.#labelAll());
      return captures;
    });
  }

  private constructor(private readonly prelude: Prelude) {}

  #labelAll(): [] {
    const values: NodePath[] = [];
    this.prelude.path.traverse({
      enter: (path: NodePath) => {
        const { node } = path;
        if (isMockFactory(path) || t.isTSType(node) || t.isDecorator(node)) path.skip();
        // Generated code has no position.
        else if (node.loc && (t.isFunction(node) || isCall(node))) values.push(path);
        else if (node.loc) this.#noteMention(path);
      },
    });
    const labels = values
      .map((value) => ({ value, captures: this.#capturesOf(value) }))
      .filter(({ value, captures }) => captures.length > 0 || isPlainBind(value.node));
    const statements = new Set(labels.map(({ value }) => value.find(({ parent }) => t.isProgram(parent))!));
    // Inner values come first, since a label moves what it is put around.
    for (const { value, captures } of labels.reverse()) this.#label(value, captures);
    // The cache of expansions takes a statement of the file as unchanged if it has no macro and is the same node.
    for (const top of statements) top.replaceWith({ ...top.node });
    return [];
  }

  #noteMention(path: NodePath): void {
    const { node, parent } = path;
    const isMention = t.isIdentifier(node)
      ? t.isReferenced(node, parent, path.parentPath!.parent) || t.isVariableDeclarator(parent)
      : t.isThisExpression(node) || t.isSuper(node) || (isOnThis(node) && idOf(node));
    const home = isMention && homeOf(path);
    if (!home) return;
    this.#mentions.set(node, path);
    append(this.#inStatement, statementOf(path), path);
    for (const closure of functionsBetween(path, home)) append(this.#closedOverBy, closure.node, path);
  }

  /** What a function may use. One that a call returns may use what the call was given. */
  #usedBy(node: t.Node): NodePath[] {
    const given = isBind(node) ? [node.callee.object, ...node.arguments] : isCall(node) ? node.arguments : [];
    const used = given.map(unwrap).flatMap((one) => this.#mentions.get(one) ?? this.#usedBy(one));
    return this.#closedOverBy.get(node) ?? used;
  }

  #capturesOf(value: NodePath): NodePath[] {
    const { node } = value;
    const isKept = isCall(node)
      ? !t.isNewExpression(node) && !callsAtOnce(node) && mayBeStored(value)
      : !t.isMethod(node) && !runsAtOnce(value) && !isArrowField(value.parent);
    const used = isKept ? this.#usedBy(node) : [];
    if (used.length === 0) return [];
    const cls = value.findParent((ancestor) => this.markedClasses.has(ancestor.node));
    const captures = cls
      ? used.filter((one) => this.#isOwn(one, value, cls))
      : this.#receiversAmong(used, value);
    return [...new Map(captures.map((mention) => [textOf(mention), mention])).values()];
  }

  /** Whether the mention is of the object or of a method's variable. Data that is passed to a call is left out. */
  #isOwn(mention: NodePath, value: NodePath, cls: NodePath): boolean {
    const { node, parent } = mention;
    const isArgument = isPassedTo(value, mention);
    if (isOnThis(node))
      return isArgument && (isBind(parent) || this.markedClasses.get(cls.node)!.has(idOf(node)));
    if (!homeOf(mention)!.findParent((ancestor) => ancestor.node === cls.node)) return false;
    if (!t.isIdentifier(node) || !isArgument || isBind(parent)) return true;
    const declaration = mention.scope.getBinding(node.name)?.path.node;
    const initial = t.isVariableDeclarator(declaration) ? declaration.init : declaration;
    return !!initial && (t.isFunction(initial) || isBind(initial));
  }

  /** Those that are also named beside the value, or beside the variable that holds it, in one statement. */
  #receiversAmong(used: readonly NodePath[], value: NodePath): NodePath[] {
    const isNamed = value.key === 'init' || value.isFunctionDeclaration();
    const variable = isNamed ? value.parentPath!.scope.getBinding(nameOf(value) ?? '') : undefined;
    const beside = [value, ...(variable?.referencePaths ?? [])]
      .flatMap((place) => this.#inStatement.get(statementOf(place)) ?? [])
      .filter((other) => other.key !== 'callee' && !other.isDescendant(value));
    const texts = new Set(beside.map(textOf));
    // Few calls make a closure of their arguments. Only one like `editor.save = makeSaver(editor)` is taken to.
    const isAssigned = t.isAssignmentExpression(value.parent) && isMember(value.parent.left);
    return used.filter((one) => texts.has(textOf(one)) && (isAssigned || !isPassedTo(value, one)));
  }

  #label(value: NodePath, captures: readonly NodePath[]): void {
    const { prelude } = this;
    const { node } = value;
    if (isPlainBind(node)) {
      const args = node.arguments as t.Expression[];
      value.replaceWith(expression`${prelude.helper('bindForCopies')}(${node.callee.object}, ${args})`);
      return;
    }
    const name = nameOf(value);
    const used = captures.map((one) =>
      one.isSuper() ? expression`this` : t.cloneNode(one.node as t.Expression),
    );
    const labelled = (closure: t.Expression): t.Expression =>
      expression`${prelude.helper('withCaptures')}(${closure}, () => ${toNode(used)})`;
    if (t.isExpression(node)) value.replaceWith(labelled(keepingName(node, name)));
    else if (name) value.insertAfter(statement`${labelled(identifier(name))};`);
  }
}
