// Lets a class make a blank instance: one with its #private fields, for which none of the user's code ran.
import type { NodePath } from '@babel/core';
import template from '@babel/template';
import * as t from '@babel/types';
import { access, property, toNode, unwrap } from '../../emit/syntax.js';
import type { MacroUse } from '../use.js';

const reserve = template.statement('if (!(%%name%% in this)) %%member%% = void 0;');

/** An anonymous function takes the name of what it initialises, but not from inside a conditional. */
function keepingName(value: t.Expression, name: string | undefined): t.Expression {
  const bare = unwrap(value);
  const isAnonymous = (t.isFunctionExpression(bare) || t.isClassExpression(bare)) && !bare.id;
  return (isAnonymous || t.isArrowFunctionExpression(bare)) && name !== undefined
    ? access(t.objectExpression([property(name, value)]), name)
    : value;
}

export class Blank {
  /** The constructor's arguments while a blank is being made, and otherwise `undefined`. */
  readonly #args: t.Identifier;
  #original: t.Identifier | undefined;

  constructor(private readonly use: MacroUse) {
    this.#args = this.#variable('blank');
  }

  #variable(hint: string): t.Identifier {
    const name = this.use.prelude.uniqueName(hint);
    this.use.prelude.hoist(t.variableDeclaration('var', [t.variableDeclarator(t.cloneNode(name))]));
    return name;
  }

  /** The object being copied. */
  get original(): t.Identifier {
    return t.cloneNode((this.#original ??= this.#variable('original')));
  }

  /** `value`, except in a blank. */
  guard(value: t.Expression, name?: string, instead: t.Expression = toNode(undefined)): t.Expression {
    return t.conditionalExpression(t.cloneNode(this.#args), instead, keepingName(value, name));
  }

  /** Parameters stay in place, so that their scope and the class's `length` do. */
  #guardPattern(node: t.Node | null, isNested: boolean): t.Node | null {
    const empty = (): t.Expression => t.memberExpression(t.cloneNode(this.#args), t.numericLiteral(0), true);
    if (t.isTSParameterProperty(node)) this.#guardPattern(node.parameter, false);
    else if (t.isRestElement(node)) this.#guardPattern(node.argument, false);
    else if (t.isAssignmentPattern(node)) {
      this.#guardPattern(node.left, false);
      node.right = t.isIdentifier(node.left)
        ? this.guard(node.right, node.left.name)
        : this.guard(node.right, undefined, empty());
    } else if (t.isArrayPattern(node)) {
      node.elements = node.elements.map((element) => this.#guardPattern(element, true) as t.PatternLike);
    } else if (t.isObjectPattern(node)) {
      for (const entry of node.properties.filter((one) => t.isObjectProperty(one))) {
        if (entry.computed) entry.key = this.guard(entry.key as t.Expression);
        entry.value = this.#guardPattern(entry.value, true) as t.PatternLike;
      }
    }
    const needsValue = isNested && (t.isObjectPattern(node) || t.isArrayPattern(node));
    return needsValue ? t.assignmentPattern(node, this.guard(toNode(undefined), undefined, empty())) : node;
  }

  /**
   * Makes the constructor return at once, with the properties `assigned` in their usual order.
   * Returns how many arguments it needs to get that far.
   */
  guardConstructor(
    constructor: NodePath<t.ClassMethod>,
    isDerived: boolean,
    assigned: readonly string[],
  ): number {
    const { params } = constructor.node;
    for (const parameter of params) this.#guardPattern(parameter, false);
    const callSuper = t.expressionStatement(
      t.callExpression(t.super(), [t.spreadElement(t.cloneNode(this.#args))]),
    );
    const steps = [
      ...(isDerived ? [callSuper] : []),
      ...assigned.map((name) =>
        reserve({ name: t.stringLiteral(name), member: access(t.thisExpression(), name) }),
      ),
      t.returnStatement(),
    ];
    constructor
      .get('body')
      .unshiftContainer('body', t.ifStatement(t.cloneNode(this.#args), t.blockStatement(steps)));
    const targetOf = (node: t.Node): t.Node =>
      t.isAssignmentPattern(node) ? node.left : t.isRestElement(node) ? node.argument : node;
    return params.findLastIndex((parameter) => t.isPattern(targetOf(parameter))) + 1;
  }

  /** The function that turns it on and off. */
  emitSwitch(): t.Expression {
    const variables = [this.#args, ...(this.#original ? [this.#original] : [])];
    const parameters = ['args', 'original'].slice(0, variables.length).map((name) => t.identifier(name));
    const steps = variables.map((variable, index) =>
      t.expressionStatement(
        t.assignmentExpression('=', t.cloneNode(variable), t.cloneNode(parameters[index]!)),
      ),
    );
    return t.arrowFunctionExpression(parameters, t.blockStatement(steps));
  }
}
