// Lets a class make a blank instance: one with its #private fields, for which none of the user's code ran.
import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import type { Prelude } from '../../emit/prelude.js';
import { access, expression, spread, statement, statements, toNode } from '../../emit/syntax.js';
import { unwrap } from '../literals.js';

/** An anonymous function takes the name of what it initialises, but not from inside a conditional or a call. */
export function keepingName(value: t.Expression, name: string | undefined): t.Expression {
  const bare = unwrap(value);
  const isAnonymous = (t.isFunctionExpression(bare) || t.isClassExpression(bare)) && !bare.id;
  return (isAnonymous || t.isArrowFunctionExpression(bare)) && name !== undefined
    ? access(toNode(new Map([[name, value]])), name)
    : value;
}

function superCallOf(node: t.Statement | undefined): t.CallExpression | undefined {
  const call = t.isExpressionStatement(node) && node.expression;
  return call && t.isCallExpression(call) && t.isSuper(call.callee) ? call : undefined;
}

export class Blank {
  /** The constructor's arguments while a blank is being made, and otherwise `undefined`. */
  readonly #args: t.Identifier;
  #original: t.Identifier | undefined;
  /** The layer's `patterns`. */
  patterns: number | undefined;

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

  /** `value`, except that a blank gets an argument that any pattern can destructure. */
  #guardBinding(value: t.Expression, target?: t.Node): t.Expression {
    return this.guard(value, t.isIdentifier(target) ? target.name : undefined, expression`${this.#args}[0]`);
  }

  /** Parameters and declarations stay in place, so that their scope and the class's `length` do. */
  #guardBindings(declaration: t.Node, parameterCount: number): void {
    t.traverseFast(declaration, (node) => {
      if (t.isAssignmentPattern(node)) node.right = this.#guardBinding(node.right, node.left);
      else if (t.isVariableDeclarator(node)) node.init &&= this.#guardBinding(node.init, node.id);
      else if (t.isObjectProperty(node) && node.computed) node.key = this.guard(node.key as t.Expression);
      else if (t.isArrayPattern(node) || t.isObjectPattern(node))
        this.patterns =
          (this.patterns ?? parameterCount) + (t.isArrayPattern(node) ? node.elements.length : 1);
    });
  }

  /** Makes the constructor return at once, with the properties `assigned` in their usual order. */
  guardConstructor(
    constructor: NodePath<t.ClassMethod>,
    isDerived: boolean,
    assigned: readonly string[],
  ): void {
    const { params, body } = constructor.node;
    const superAt = body.body.findIndex((one) => superCallOf(one));
    const superCall = superCallOf(body.body[superAt]);
    const early = superCall ? body.body.splice(0, superAt + 1) : [];
    for (const node of [...params, ...early.filter((one) => t.isVariableDeclaration(one))])
      this.#guardBindings(node, params.length);
    // Where `tsc` lowers fields, it sets them up after this one call, so a blank has to make the same call.
    if (superCall)
      superCall.arguments = superCall.arguments.map((argument) =>
        t.isSpreadElement(argument)
          ? spread(this.guard(argument.argument, undefined, this.#args))
          : this.#guardBinding(argument as t.Expression),
      );
    const callSuper = isDerived && !superCall ? statements`super(...${this.#args});` : [];
    const reserve = assigned.map(
      (name) => statement`if (!(${name} in this)) ${access(expression`this`, name)} = void 0;`,
    );
    body.body.unshift(
      ...early.map((one) =>
        t.isDeclaration(one) || superCallOf(one) ? one : statement`if (!${this.#args}) ${one}`,
      ),
      statement`if (${this.#args}) { ${callSuper}; ${reserve}; return; }`,
    );
  }

  /** The function that turns it on and off. */
  emitSwitch(): t.Expression {
    return this.#original
      ? expression`(args, original) => { ${this.#args} = args; ${this.#original} = original; }`
      : expression`(args) => { ${this.#args} = args; }`;
  }
}
