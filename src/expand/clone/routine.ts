import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import { outermost } from './expressions.js';
import { isField, parameterName } from './members.js';

/** One constructor, initialiser or method: where it names its variables, and its object. */
export class Routine {
  /** Each `this` and `super`, and each use of an alias such as `const self = this`. */
  readonly selves = new Map<t.Node, NodePath>();
  readonly #references = new Map<string, NodePath[]>();

  constructor(readonly root: NodePath) {
    const selves: NodePath[] = [];
    root.traverse({
      enter: (path: NodePath) => {
        const { node } = path;
        if ((t.isThisExpression(node) || t.isSuper(node)) && this.#isOwnThis(path)) selves.push(path);
        if (!t.isIdentifier(node) || !t.isReferenced(node, path.parent, path.parentPath!.parent)) return;
        if (!this.#references.has(node.name)) this.#references.set(node.name, []);
        this.#references.get(node.name)!.push(path);
      },
    });
    // Aliases lengthen the list as it is read.
    for (const self of selves) {
      if (this.selves.has(self.node)) continue;
      this.selves.set(self.node, self);
      const { parent, node } = outermost(self);
      const alias = t.isVariableDeclarator(parent)
        ? parent.id
        : t.isAssignmentExpression(parent) && parent.right === node
          ? parent.left
          : undefined;
      if (t.isIdentifier(alias)) selves.push(...this.referencesTo(alias.name, self));
    }
  }

  #isOwnThis(path: NodePath): boolean {
    const owner = path.findParent(
      ({ node }) =>
        (t.isFunction(node) && !t.isArrowFunctionExpression(node)) || isField(node) || t.isStaticBlock(node),
    );
    return owner?.node === this.root.node;
  }

  referencesTo(name: string, at: NodePath): NodePath[] {
    const binding = at.scope.getBinding(name);
    return (this.#references.get(name) ?? []).filter(
      (reference) => reference.scope.getBinding(name) === binding,
    );
  }

  /** The variables of the routine that a function inside it uses, and `this` if it uses that. */
  namesUsedBy(closure: NodePath): string[] {
    const isInside = (path: NodePath | undefined): boolean =>
      !!path?.find(({ node }) => node === closure.node);
    const isOuterVariable = (name: string, use: NodePath): boolean =>
      isInside(use) &&
      !use.findParent((ancestor) => ancestor.isTSType()) &&
      this.isLocal(name, use) &&
      !isInside(use.scope.getBinding(name)?.path);
    const variables = [...this.#references].filter(([name, uses]) =>
      uses.some((use) => isOuterVariable(name, use)),
    );
    const usesThis = [...this.selves.values()].some((self) => !self.isIdentifier() && isInside(self));
    return [...(usesThis ? ['this'] : []), ...variables.map(([name]) => name)];
  }

  /** The functions between `path` and the routine, innermost first. */
  functionsAround(path: NodePath): NodePath[] {
    const ancestors = path.getAncestry().slice(1);
    const depth = ancestors.findIndex(({ node }) => node === this.root.node);
    return ancestors.slice(0, depth).filter((ancestor) => ancestor.isFunction());
  }

  isParameterProperty(name: string, at: NodePath): boolean {
    const { node, scope } = this.root;
    const parameters = t.isFunction(node) ? node.params : [];
    return (
      parameters.some((one) => t.isTSParameterProperty(one) && parameterName(one) === name) &&
      at.scope.getBinding(name) === scope.getBinding(name)
    );
  }

  isLocal(name: string, at: NodePath): boolean {
    const declaration = at.scope.getBinding(name)?.path;
    return (
      this.isParameterProperty(name, at) || !!declaration?.findParent(({ node }) => node === this.root.node)
    );
  }

  /** The function that `path` is, or that the local variable it names was declared with. */
  functionAt(path: NodePath): NodePath<t.Function> | undefined {
    const isVariable = path.isIdentifier() && this.isLocal(path.node.name, path);
    const declaration = isVariable ? path.scope.getBinding((path.node as t.Identifier).name)!.path : path;
    const value = declaration.isVariableDeclarator() ? (declaration.get('init') as NodePath) : declaration;
    return value.isFunction() ? value : undefined;
  }
}
