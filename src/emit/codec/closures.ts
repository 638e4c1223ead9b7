// The functions of a file's codecs stand in closures, which take all that they use as parameters. V8 then knows
// that no name changes, and calls and inlines them directly. It assumes that of no `var` or `function` in a module.
import * as t from '@babel/types';
import type { Prelude } from '../prelude.js';
import { expression, identifier, statement, statements, toNode } from '../syntax.js';
import { type FunctionGroup, groupByUses } from './groups.js';

function namesIn(nodes: readonly t.Node[]): Set<string> {
  const names = new Set<string>();
  for (const node of nodes)
    t.traverseFast(node, (part) => {
      if (part.type === 'Identifier') names.add(part.name);
    });
  return names;
}

interface Inputs {
  readonly params: t.Identifier[];
  readonly args: t.Expression[];
}

/** One macro use, or one group of functions that several need. */
interface Binder {
  readonly name: t.Identifier;
  /** What a use names outside any closure. */
  readonly mentions: ReadonlySet<string>;
  group?: FunctionGroup;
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
  readonly #uses: Binder[] = [];
  readonly #functions = new Map<string, t.Statement>();
  readonly #mentions = new Map<string, Set<string>>();
  /** What each name stands for that is neither a helper nor one of the functions. */
  readonly #values = new Map<string, t.Expression>();

  constructor(private readonly prelude: Prelude) {
    prelude.hoistLast(() => this.#declarations());
  }

  /** Lets the functions use `value` under `name`. */
  provide({ name }: t.Identifier, value: t.Expression): void {
    this.#values.set(name, value);
  }

  add(declaration: t.FunctionDeclaration): void {
    this.#functions.set(declaration.id!.name, declaration);
    this.#mentions.set(declaration.id!.name, namesIn([declaration]));
    this.prelude.written.push(declaration);
  }

  /** The parameters that `functions` need, and an argument for each. */
  inputsOf(functions: readonly t.Node[]): Inputs {
    return this.#inputs([...namesIn(functions)].filter((name) => this.#isProvided(name)));
  }

  /** Evaluates `value`, which stands outside the closures, once the functions exist that it and `beside` name. */
  ready(value: t.Expression, beside: readonly t.Node[] = []): t.Expression {
    const mentions = new Set([...namesIn([value, ...beside])].filter((name) => this.#functions.has(name)));
    if (mentions.size === 0) return value;
    const name = this.prelude.uniqueName('bindCodecs');
    this.#uses.push({ name, mentions });
    // Not a comma: webpack's minifier drops the parentheses around one. The first call returns nothing.
    return expression`${name}() || ${value}`;
  }

  #isProvided(name: string): boolean {
    return this.#values.has(name) || this.prelude.isHelper(name);
  }

  #inputs(names: readonly string[]): Inputs {
    return {
      params: names.map(identifier),
      args: names.map((name) => this.#values.get(name) ?? identifier(name)),
    };
  }

  /** Gives each function the binder that makes it: that of the one use which needs it, or else a shared one. */
  #assign(): Map<string, Binder> {
    const groups = groupByUses(
      this.#uses.map(({ mentions }) => mentions),
      this.#mentions,
    );
    const owners = new Map<string, Binder>();
    for (const group of new Set(groups.values())) {
      const binder: Binder =
        group.firstUse === group.lastUse
          ? this.#uses[group.firstUse]!
          : { name: this.prelude.uniqueName('bindShared'), mentions: new Set() };
      binder.group = group;
      for (const name of group.names) owners.set(name, binder);
    }
    return owners;
  }

  /** What a binder's functions name besides each other. */
  #needsOf(binder: Binder, owners: ReadonlyMap<string, Binder>): string[] {
    const named = new Set(binder.group?.names.flatMap((name) => [...this.#mentions.get(name)!]));
    return [...named].filter((name) =>
      owners.has(name) ? owners.get(name) !== binder : this.#isProvided(name),
    );
  }

  #declarations(): t.Statement[] {
    const owners = this.#assign();
    const binders = [...new Set([...this.#uses, ...owners.values()])];
    const needs = new Map(binders.map((binder) => [binder, this.#needsOf(binder, owners)]));
    const exported = new Set(binders.flatMap((binder) => [...binder.mentions, ...needs.get(binder)!]));
    return binders.flatMap((binder) => {
      const others = new Set(
        [...binder.mentions, ...needs.get(binder)!].flatMap((name) => owners.get(name) ?? []),
      );
      others.delete(binder);
      const bindOthers = [...others].map(({ name }) => statement`${name}();`);
      if (!binder.group) return statements`function ${binder.name}() { ${bindOthers} }`;
      const { names } = binder.group;
      const given = names.filter((name) => exported.has(name)).map(identifier);
      const functions = names.map((name) => this.#functions.get(name)!);
      const { params, args } = this.#inputs(needs.get(binder)!);
      const closure = expression`function (${params}) { ${functions}; return ${toNode(given)}; }`;
      const list = this.prelude.uniqueName('codecs');
      return statements`
        ${[list, ...given].map((name) => statement`var ${name};`)};
        function ${binder.name}() {
          if (${list}) return;
          ${bindOthers};
          ${list} = ${closure}(${args});
          ${given.map((name, index) => statement`${name} = ${list}[${index}];`)};
        }`;
    });
  }
}
