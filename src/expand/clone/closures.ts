import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { unwrap } from '../core/literals.js';
import type { MacroUse } from '../core/use.js';
import { CALLS_AT_ONCE, isCall, isMember, partsOfPattern, passesValueUp } from './expressions.js';
import {
  idOf,
  isField,
  isStore,
  type MemberId,
  parameterName,
  selfBinding,
  type SharedMarks,
} from './members.js';

/** A value that leads to a closure over `this`. */
interface Carrier {
  /** Where the closure is written. */
  readonly closure: t.Node;
  /** Whether calling the value gives such a closure too. */
  readonly returnsOne?: boolean;
  /** The one member of the value that leads to it, or `hidden` if it was handed to a method of the value. */
  readonly under?: MemberId | 'hidden';
}

/** Follows each closure over `this` through one constructor or initialiser, to see whether the object keeps it. */
class ClosureFlow {
  readonly #references = new Map<string, NodePath[]>();
  readonly #selves = new Map<t.Node, NodePath>();
  readonly #followed = new Map<t.Node, Set<string>>();

  constructor(
    private readonly root: NodePath,
    private readonly shared: SharedMarks,
    private readonly onStore: (field: MemberId | undefined, closure: t.Node) => void,
  ) {}

  run(): void {
    const selves: NodePath[] = [];
    this.root.traverse({
      enter: (path: NodePath) => {
        const { node } = path;
        if ((t.isThisExpression(node) || t.isSuper(node)) && this.#isOwnThis(path)) selves.push(path);
        if (!t.isIdentifier(node) || !t.isReferenced(node, path.parent, path.parentPath!.parent)) return;
        if (!this.#references.has(node.name)) this.#references.set(node.name, []);
        this.#references.get(node.name)!.push(path);
      },
    });
    // Aliases such as `const self = this` lengthen the list as it is read.
    for (const self of selves) {
      if (this.#selves.has(self.node)) continue;
      this.#selves.set(self.node, self);
      const { parent, node } = this.#outermost(self);
      const alias = t.isVariableDeclarator(parent)
        ? parent.id
        : t.isAssignmentExpression(parent) && parent.right === node
          ? parent.left
          : undefined;
      if (t.isIdentifier(alias)) selves.push(...this.#referencesTo(alias.name, self));
    }
    for (const self of this.#selves.values()) {
      this.#followFunctionsAround(self);
      const bind = this.#bindCallOn(self);
      if (bind && !this.#isRebound(bind)) this.#follow(bind, { closure: bind.node });
    }
  }

  /** The `f.bind(…)` that is given the object, or one of its fields that a copy would not share. */
  #bindCallOn(self: NodePath): NodePath | undefined {
    let argument = this.#outermost(self);
    const holder = argument.parentPath!;
    if (isMember(holder.node) && holder.key === 0 && !this.shared.has(idOf(holder.node))) argument = holder;
    const { parent, parentPath, listKey } = argument;
    const isBind = isCall(parent) && isMember(parent.callee) && idOf(parent.callee) === '.bind';
    return isBind && listKey === 'arguments' ? parentPath! : undefined;
  }

  #isOwnThis(path: NodePath): boolean {
    const owner = path.findParent(
      ({ node }) =>
        (t.isFunction(node) && !t.isArrowFunctionExpression(node)) || isField(node) || t.isStaticBlock(node),
    );
    return owner?.node === this.root.node;
  }

  #outermost(path: NodePath): NodePath {
    return path.find(({ parent }) => unwrap(parent) === parent)!;
  }

  #isRebound(bind: NodePath): boolean {
    const { parent } = this.#outermost(bind);
    const isStored = parent === this.root.node || (isStore(parent) && idOf(parent.left) !== undefined);
    return isStored && selfBinding(bind.node) !== undefined && this.#functionsAround(bind).length === 0;
  }

  #referencesTo(name: string, at: NodePath): NodePath[] {
    const binding = at.scope.getBinding(name);
    return (this.#references.get(name) ?? []).filter(
      (reference) => reference.scope.getBinding(name) === binding,
    );
  }

  #functionsAround(path: NodePath): NodePath[] {
    const ancestors = path.getAncestry().slice(1);
    return ancestors
      .slice(
        0,
        ancestors.findIndex(({ node }) => node === this.root.node),
      )
      .filter((ancestor) => ancestor.isFunction());
  }

  #followFunctionsAround(path: NodePath): void {
    for (const closure of this.#functionsAround(path)) this.#follow(closure, { closure: closure.node });
  }

  #isParameterProperty(name: string, at: NodePath): boolean {
    const { node, scope } = this.root;
    const parameters = t.isFunction(node) ? node.params : [];
    return (
      parameters.some((one) => t.isTSParameterProperty(one) && parameterName(one) === name) &&
      at.scope.getBinding(name) === scope.getBinding(name)
    );
  }

  #followVariable(name: string, at: NodePath, carrier: Carrier): void {
    if (this.#isParameterProperty(name, at)) this.onStore(`.${name}`, carrier.closure);
    for (const reference of this.#referencesTo(name, at)) {
      this.#follow(reference, carrier);
      this.#followFunctionsAround(reference);
    }
  }

  /** The closure is put into `target`, or into something that hangs from it. */
  #putInto(target: t.Node, at: NodePath, carrier: Carrier, field?: MemberId): void {
    const node = unwrap(target);
    if (this.#selves.has(node)) this.onStore(field, carrier.closure);
    else if (isMember(node)) this.#putInto(node.object, at, { ...carrier, under: idOf(node) }, idOf(node));
    else if (isCall(node) && isMember(node.callee)) this.#putInto(node.callee.object, at, carrier);
    else if (t.isIdentifier(node)) {
      if (this.#isLocal(node.name, at)) this.#followVariable(node.name, at, carrier);
    } else for (const part of partsOfPattern(node)) this.#putInto(part, at, { ...carrier, under: undefined });
  }

  #isLocal(name: string, at: NodePath): boolean {
    const declaration = at.scope.getBinding(name)?.path;
    return (
      this.#isParameterProperty(name, at) || !!declaration?.findParent(({ node }) => node === this.root.node)
    );
  }

  #followArgument(call: NodePath, carrier: Carrier): void {
    const { callee, arguments: args } = call.node as t.CallExpression;
    if (isMember(callee) && CALLS_AT_ONCE.has(idOf(callee)!) && !this.#selves.has(callee.object)) {
      if (carrier.returnsOne) this.#follow(call, { closure: carrier.closure });
      return;
    }
    const held = { closure: carrier.closure };
    this.#follow(call, held);
    if (t.isSuper(callee)) this.onStore(undefined, carrier.closure);
    if (!isMember(callee)) return;
    // `Object.assign(target, …)` and its like put it into their first argument, and a method into its object.
    const isReflective = t.isIdentifier(callee.object) && ['Object', 'Reflect'].includes(callee.object.name);
    if (isReflective) this.#putInto(args[0]!, call, held);
    else this.#putInto(callee.object, call, { ...held, under: 'hidden' });
  }

  #follow(path: NodePath, carrier: Carrier): void {
    const { node, parent, key } = path;
    const parentPath = path.parentPath!;
    const followed = this.#followed.get(node) ?? new Set();
    const way = `${carrier.returnsOne} ${carrier.under}`;
    if (followed.has(way)) return;
    this.#followed.set(node, followed.add(way));
    if (parent === this.root.node && isField(parent)) this.onStore(idOf(parent), carrier.closure);
    else if (t.isFunctionDeclaration(node) || t.isClassDeclaration(node))
      this.#followVariable(node.id!.name, parentPath, carrier);
    else if (passesValueUp(path) || (t.isClassBody(node) && t.isClassDeclaration(parent)))
      this.#follow(
        parentPath,
        t.isObjectProperty(parent) || t.isArrayExpression(parent)
          ? { ...carrier, under: undefined }
          : carrier,
      );
    else if (t.isVariableDeclarator(parent)) this.#putInto(parent.id, path, carrier);
    else if ((t.isAssignmentExpression(parent) || t.isAssignmentPattern(parent)) && key === 'right') {
      this.#putInto(parent.left, path, carrier);
      if (t.isAssignmentExpression(parent)) this.#follow(parentPath, carrier);
    } else if (t.isReturnStatement(parent) || (t.isArrowFunctionExpression(parent) && key === 'body')) {
      const [returner] = this.#functionsAround(path);
      if (returner) this.#follow(returner, { closure: carrier.closure, returnsOne: true });
    } else if (isCall(parent) && key !== 'callee') this.#followArgument(parentPath, carrier);
    else if (isCall(parent)) {
      const isBind = isMember(node) && idOf(node) === '.bind';
      if (carrier.returnsOne || isBind || t.isNewExpression(parent))
        this.#follow(parentPath, { closure: carrier.closure });
    } else if (isMember(parent) && key === 'object') {
      const id = idOf(parent);
      const mayLeadOn = carrier.under ? id === carrier.under : id !== '.length' && id !== '.size';
      if (mayLeadOn) this.#follow(parentPath, { ...carrier, under: undefined });
    }
  }
}

/** Refuses closures over `this` that `root`, a constructor or a field, leaves in the object and a copy could not rebind. */
export function refuseStoredClosures(use: MacroUse, root: NodePath, shared: SharedMarks): void {
  new ClosureFlow(root, shared, (field, closure) => {
    if (shared.has(field)) return;
    const rewrite =
      'Make it an arrow-function field, or a method with `this.m = this.m.bind(this)`, and use that here';
    use.fail(
      `This closure over \`this\` ${field ? `is stored in \`${field.replace(/^\./, '')}\`` : 'may be stored in the object'}, so a copy would act on its original.`,
      field ? `${rewrite}; or mark the field /** @shared */.` : `${rewrite}.`,
      closure,
    );
  }).run();
}
