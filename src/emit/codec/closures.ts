// The functions of a file's codecs stand in closures, which take all that they use as parameters. V8 then knows
// that no name changes, and calls and inlines them directly. It assumes that of no `var` or `function` in a module.
import * as t from '@babel/types';
import type { Prelude } from '../prelude.js';
import { needsOf } from '../sealed.js';
import { expression, identifier, statement, statements, toNode, variables } from '../syntax.js';

function namesIn(nodes: readonly t.Node[]): string[] {
  const names = new Set<string>();
  for (const node of nodes)
    t.traverseFast(node, (part) => {
      if (part.type === 'Identifier') names.add(part.name);
    });
  return [...names];
}

interface Written {
  readonly declaration: t.FunctionDeclaration;
  readonly mentions: readonly string[];
  /** The positions of the macro uses that need it. */
  readonly uses: number[];
  binder?: Binder;
}

/** A function that makes one closure: that of a macro use, or one that several uses need. */
interface Binder {
  readonly name: t.Identifier;
  /** The functions that a use names outside any closure. */
  readonly mentions: readonly string[];
  readonly functions: Written[];
}

/**
 *     var _codecs, _decodeUser;
 *     function _bindCodecs() {
 *       if (_codecs) return;
 *       _bindShared();
 *       _codecs = (function (_isArray, _mismatch, _decodeAddress) {
 *         function _decodeUser(value, depth) { … }
 *         function _decodeName(value, depth) { … }
 *         return [_decodeUser];
 *       })(_codecBuiltIns.Array.isArray, _mismatch, _decodeAddress);
 *       _decodeUser = _codecs[0];
 *     }
 */
export class CodecClosures {
  /** What each name stands for that is neither a helper nor one of the functions. */
  readonly values = new Map<string, t.Expression>();
  readonly #uses: Binder[] = [];
  readonly #functions = new Map<string, Written>();

  constructor(private readonly prelude: Prelude) {
    prelude.hoistLast(() => this.#declarations());
  }

  add(declaration: t.FunctionDeclaration): void {
    this.#functions.set(declaration.id!.name, { declaration, mentions: needsOf(declaration).free, uses: [] });
    this.prelude.written.push(declaration);
  }

  /** Evaluates `value`, which stands outside the closures, once the functions exist that it and `beside` name. */
  ready(value: t.Expression, beside: readonly t.Node[] = []): t.Expression {
    const mentions = namesIn([value, ...beside]).filter((name) => this.#functions.has(name));
    if (mentions.length === 0) return value;
    const needed = new Set(mentions);
    for (const name of needed) {
      const written = this.#functions.get(name);
      written?.uses.push(this.#uses.length);
      for (const callee of written?.mentions ?? []) needed.add(callee);
    }
    const name = this.prelude.uniqueName('bindCodecs');
    this.#uses.push({ name, mentions, functions: [] });
    // Not a comma: webpack's minifier drops the parentheses around one. The first call returns nothing.
    return expression`${name}() || ${value}`;
  }

  /** The helpers and values that `functions` name. */
  inputsOf(functions: readonly t.Node[]): string[] {
    return namesIn(functions).filter((name) => this.#isInput(name));
  }

  argumentFor(input: string): t.Expression {
    return this.values.get(input) ?? identifier(input);
  }

  #isInput(name: string): boolean {
    return this.values.has(name) || this.prelude.isHelper(name);
  }

  /**
   * A bundler keeps or drops a closure whole, so functions share one only if the very same uses need them. A closure
   * then calls only into those that more uses need, and so never in a circle.
   */
  #binders(): Binder[] {
    const binders = new Map(this.#uses.map((use, position) => [String(position), use]));
    for (const written of this.#functions.values()) {
      const key = written.uses.join();
      if (!key) continue;
      if (!binders.has(key))
        binders.set(key, { name: this.prelude.uniqueName('bindShared'), mentions: [], functions: [] });
      (written.binder = binders.get(key)!).functions.push(written);
    }
    return [...binders.values()];
  }

  #declarations(): t.Statement[] {
    const binderOf = (name: string): Binder | undefined => this.#functions.get(name)?.binder;
    const closures = this.#binders().map((binder) => {
      const named = [...new Set(binder.functions.flatMap(({ mentions }) => mentions))];
      const inputs = named.filter((name) =>
        binderOf(name) ? binderOf(name) !== binder : this.#isInput(name),
      );
      return { binder, inputs, needs: [...binder.mentions, ...inputs] };
    });
    const exported = new Set(closures.flatMap(({ needs }) => needs));
    return closures.flatMap(({ binder, inputs, needs }) => {
      const others = [...new Set(needs.map(binderOf))].filter((other) => other && other !== binder);
      const bindOthers = others.map((other) => statement`${other!.name}();`);
      const functions = binder.functions.map(({ declaration }) => declaration);
      if (functions.length === 0) return statements`function ${binder.name}() { ${bindOthers} }`;
      const given = functions.flatMap(({ id }) => (exported.has(id!.name) ? identifier(id!.name) : []));
      const closure = expression`function (${inputs.map(identifier)}) { ${functions}; return ${toNode(given)}; }`;
      const list = this.prelude.uniqueName('codecs');
      return statements`
        ${variables([list, ...given])};
        function ${binder.name}() {
          if (${list}) return;
          ${bindOthers};
          ${list} = ${closure}(${inputs.map((name) => this.argumentFor(name))});
          ${given.map((name, index) => statement`${name} = ${list}[${index}];`)};
        }`;
    });
  }
}
