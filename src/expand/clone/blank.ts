// Lets a class make a blank instance: one with its #private fields, for which none of the user's code ran.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import type { Prelude } from '../../emit/prelude.js';
import { access, expression, statement, statements, toNode, withDefault } from '../../emit/syntax.js';
import { unwrap } from '../literals.js';

/** An anonymous function takes the name of what it initialises, but not from inside a conditional. */
export function keepingName(value: t.Expression, name: string | undefined): t.Expression {
  const bare = unwrap(value);
  const isAnonymous = (t.isFunctionExpression(bare) || t.isClassExpression(bare)) && !bare.id;
  return (isAnonymous || t.isArrowFunctionExpression(bare)) && name !== undefined
    ? access(toNode(new Map([[name, value]])), name)
    : value;
}

export class Blank {
  /** The constructor's arguments while a blank is being made, and otherwise `undefined`. */
  readonly #args: t.Identifier;
  #original: t.Identifier | undefined;

  constructor(private readonly prelude: Prelude) {
    this.#args = prelude.variable('blank');
  }

  /** The object being copied. */
  get original(): t.Identifier {
    return (this.#original ??= this.prelude.variable('original'));
  }

  /** `value`, except in a blank. */
  guard(value: t.Expression, name?: string, instead: t.Expression = toNode(undefined)): t.Expression {
    return expression`${this.#args} ? ${instead} : ${keepingName(value, name)}`;
  }

  /** Parameters stay in place, so that their scope and the class's `length` do. */
  #guardPattern(node: t.Node | null, isNested: boolean): t.Node | null {
    const empty = (): t.Expression => expression`${this.#args}[0]`;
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
    return needsValue ? withDefault(node, this.guard(toNode(undefined), undefined, empty())) : node;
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
    const callSuper = isDerived ? statements`super(...${this.#args});` : [];
    const reserve = assigned.map(
      (name) => statement`if (!(${name} in this)) ${access(expression`this`, name)} = void 0;`,
    );
    constructor
      .get('body')
      .unshiftContainer('body', statement`if (${this.#args}) { ${callSuper}; ${reserve}; return; }`);
    const targetOf = (node: t.Node): t.Node =>
      t.isAssignmentPattern(node) ? node.left : t.isRestElement(node) ? node.argument : node;
    return params.findLastIndex((parameter) => t.isPattern(targetOf(parameter))) + 1;
  }

  /** The function that turns it on and off. */
  emitSwitch(): t.Expression {
    return this.#original
      ? expression`(args, original) => { ${this.#args} = args; ${this.#original} = original; }`
      : expression`(args) => { ${this.#args} = args; }`;
  }
}
