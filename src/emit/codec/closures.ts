// The functions of a file's codecs stand in one closure, which takes all that they use as parameters. V8 then knows
// that no name changes, and calls and inlines them directly. It assumes that of no `var` or `function` in a module.
import * as t from '@babel/types';
import { markSelfContained } from '../inert.js';
import type { Prelude } from '../prelude.js';
import { expression, identifier, statement, statements, toNode } from '../syntax.js';

function namesIn(nodes: readonly t.Node[]): Set<string> {
  const names = new Set<string>();
  for (const node of nodes)
    t.traverseFast(node, (part) => void (part.type === 'Identifier' && names.add(part.name)));
  return names;
}

/**
 *     var _codecs, _decodeUser;
 *     function _bindCodecs() {
 *       if (_codecs) return;
 *       _codecs = (function (_isArray, _mismatch) {
 *         function _decodeUser(value, depth) { … }
 *         function _decodeAddress(value, depth) { … }
 *         return [_decodeUser];
 *       })(_codecBuiltIns.Array.isArray, _mismatch);
 *       _decodeUser = _codecs[0];
 *     }
 */
export class CodecClosure {
  readonly #bind: t.Identifier;
  readonly #functions = new Map<string, t.Statement>();
  readonly #exported = new Set<string>();
  /** What each name stands for that is neither a helper nor one of the functions. */
  readonly #values = new Map<string, t.Expression>();

  constructor(private readonly prelude: Prelude) {
    this.#bind = prelude.uniqueName('bindCodecs');
    prelude.hoistLast(() => this.#declarations());
  }

  /** Lets the functions use `value` under `name`. */
  provide({ name }: t.Identifier, value: t.Expression): void {
    this.#values.set(name, value);
  }

  add(declaration: t.FunctionDeclaration): void {
    this.#functions.set(declaration.id!.name, declaration);
    this.prelude.written.push(declaration);
  }

  /** The parameters that `functions` need, and an argument for each. */
  inputsOf(functions: readonly t.Node[]): { params: t.Identifier[]; args: t.Expression[] } {
    const names = [...namesIn(functions)].filter(
      (name) => this.#values.has(name) || this.prelude.isHelper(name),
    );
    return {
      params: names.map(identifier),
      args: names.map((name) => this.#values.get(name) ?? identifier(name)),
    };
  }

  /** Evaluates `value`, which stands outside the closure, once the functions that it names exist. */
  ready(value: t.Expression): t.Expression {
    for (const name of namesIn([value])) if (this.#functions.has(name)) this.#exported.add(name);
    // Not a comma: webpack's minifier drops the parentheses around one. The first call returns nothing.
    return expression`${this.#bind}() || ${value}`;
  }

  #declarations(): t.Statement[] {
    if (this.#functions.size === 0) return statements`function ${this.#bind}() {}`;
    const functions = [...this.#functions.values()];
    const exported = [...this.#exported].map(identifier);
    const { params, args } = this.inputsOf(functions);
    const closure = expression`function (${params}) { ${functions}; return ${toNode(exported)}; }`;
    const list = this.prelude.uniqueName('codecs');
    return statements`
      ${[list, ...exported].map((name) => statement`var ${name};`)};
      function ${this.#bind}() {
        if (${list}) return;
        ${list} = ${markSelfContained(closure)}(${args});
        ${exported.map((name, index) => statement`${name} = ${list}[${index}];`)};
      }`;
  }
}
