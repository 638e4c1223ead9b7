// Lets a class make a blank instance: one with its #private fields, for which none of the user's code ran.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import type { Prelude } from '../../emit/prelude.js';
import { access, expression, spread, statement, statements, toNode, withDefault } from '../../emit/syntax.js';
import { unwrap } from '../literals.js';

/** An anonymous function takes the name of what it initialises, but not from inside a conditional. */
export function keepingName(value: t.Expression, name: string | undefined): t.Expression {
  const bare = unwrap(value);
  const isAnonymous = (t.isFunctionExpression(bare) || t.isClassExpression(bare)) && !bare.id;
  return (isAnonymous || t.isArrowFunctionExpression(bare)) && name !== undefined
    ? access(toNode(new Map([[name, value]])), name)
    : value;
}

function superCallOf(node: t.Statement): t.CallExpression | undefined {
  const call = t.isExpressionStatement(node) && node.expression;
  return call && t.isCallExpression(call) && t.isSuper(call.callee) ? call : undefined;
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

  #guardArguments(call: t.CallExpression): void {
    call.arguments = call.arguments.map((argument) =>
      t.isSpreadElement(argument)
        ? spread(this.guard(argument.argument, undefined, this.#args))
        : this.guard(argument as t.Expression, undefined, expression`${this.#args}[0]`),
    );
  }

  /** A declaration stays in place, since later statements use its names. */
  #guardStatement(path: NodePath<t.Statement>): void {
    const { node } = path;
    if (!t.isDeclaration(node)) path.replaceWith(statement`if (!${this.#args}) ${node}`);
    for (const declarator of t.isVariableDeclaration(node) ? node.declarations : []) {
      const { id, init } = declarator;
      this.#guardPattern(id, false);
      if (t.isIdentifier(id)) declarator.init = init && this.guard(init, id.name);
      else declarator.init = this.guard(init!, undefined, expression`${this.#args}[0]`);
    }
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
    const { body } = constructor.node.body;
    const superAt = body.findIndex((one) => superCallOf(one));
    const callSuper = isDerived && superAt < 0 ? statements`super(...${this.#args});` : [];
    const reserve = assigned.map(
      (name) => statement`if (!(${name} in this)) ${access(expression`this`, name)} = void 0;`,
    );
    const leave = statement`if (${this.#args}) { ${callSuper}; ${reserve}; return; }`;
    const paths = constructor.get('body').get('body');
    if (superAt < 0) constructor.get('body').unshiftContainer('body', leave);
    else {
      // Where `tsc` lowers fields, it sets them up after this one call, so a blank has to make the same call.
      this.#guardArguments(superCallOf(body[superAt]!)!);
      paths[superAt]!.insertAfter(leave);
      for (const path of paths.slice(0, superAt)) this.#guardStatement(path);
    }
    const targetOf = (node: t.Node): t.Node =>
      t.isAssignmentPattern(node) ? node.left : t.isRestElement(node) ? node.argument : node;
    const destructuresEarly = body
      .slice(0, Math.max(superAt, 0))
      .some((one) => t.isVariableDeclaration(one) && one.declarations.some(({ id }) => t.isPattern(id)));
    return Math.max(
      params.findLastIndex((parameter) => t.isPattern(targetOf(parameter))) + 1,
      Number(destructuresEarly),
    );
  }

  /** The function that turns it on and off. */
  emitSwitch(): t.Expression {
    return this.#original
      ? expression`(args, original) => { ${this.#args} = args; ${this.#original} = original; }`
      : expression`(args) => { ${this.#args} = args; }`;
  }
}
