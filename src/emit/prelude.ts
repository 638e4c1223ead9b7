import type { NodePath } from '@babel/core';
import * as t from '@babel/types';
import type * as internal from '../runtime/internal.js';
import { isMockFactory, vitestOf } from './mock-factories.js';
import {
  access,
  droppable,
  expression,
  identifier,
  importNames,
  importNamespace,
  statement,
} from './syntax.js';

/** The functions and values of the runtime that generated code may import. */
export type HelperName = keyof typeof internal;

/** How the file that is being written names other modules. */
export interface OutputFile {
  readonly isCommonJs: boolean;
  /** How many names have been made from each stem. */
  readonly nameCounts: Map<string, number>;
  /** The specifier by which it imports the runtime's helpers. */
  readonly helperModule: string;
  /** The specifier by which it imports one of the project's source files. */
  specifierOf(file: string): string;
}

export function preludePathOf(path: NodePath): NodePath<t.Program | t.Function> {
  return path.find((ancestor) => ancestor.isProgram() || isMockFactory(ancestor)) as NodePath<
    t.Program | t.Function
  >;
}

/**
 * Where an expansion's imports and shared declarations go: the top of the file, or of a mock's factory.
 * They are written by `finish`, once every macro has run.
 */
export class Prelude {
  /** The shared declarations so far, for `debug: true` to print. */
  readonly written: t.Statement[] = [];
  readonly #imports = new Map<string, Map<string, string>>();
  readonly #helpers = new Set<string>();
  readonly #statements: t.Statement[] = [];
  readonly #lastStatements: (() => t.Statement[])[] = [];
  readonly #shared = new Map<unknown, unknown>();
  readonly #requires: boolean;

  constructor(
    readonly path: NodePath<t.Program | t.Function>,
    private readonly output: OutputFile,
  ) {
    this.#requires = output.isCommonJs || !path.isProgram();
  }

  /** A name that nothing else in the file has. */
  uniqueName(hint: string): t.Identifier {
    // Babel's own way would leave a trace in its scope, which a rewrite from the cache does not.
    const { scope } = this.path;
    const stem = `_${(/^[a-z]\w*$/i.test(hint) ? hint : t.toIdentifier(hint)).replace(/^_+|\d+$/g, '')}`;
    const { nameCounts } = this.output;
    for (;;) {
      const count = (nameCounts.get(stem) ?? 0) + 1;
      nameCounts.set(stem, count);
      const name = count === 1 ? stem : stem + count;
      if (!scope.hasReference(name) && !scope.hasGlobal(name)) return identifier(name);
    }
  }

  /** An export of `specifier`. */
  import(specifier: string, name: string, hint = name): t.Identifier {
    let names = this.#imports.get(specifier);
    if (!names) this.#imports.set(specifier, (names = new Map()));
    if (!names.has(name)) names.set(name, this.uniqueName(hint).name);
    return identifier(names.get(name)!);
  }

  /** An export of one of the project's source files. */
  importFromFile(file: string, name: string): t.Identifier {
    return this.import(this.output.specifierOf(file), name);
  }

  /** A statement that binds a whole module to `local`, for the caller to place. */
  namespaceImport(specifier: string, local: t.Identifier): t.Statement {
    return this.#requires
      ? statement`var ${local} = require(${specifier});`
      : importNamespace(specifier, local);
  }

  /** Generated code names no global, since a user's variable could shadow it: it gets all it needs from here. */
  helper(name: HelperName): t.Identifier {
    const local = this.import(this.output.helperModule, name);
    this.#helpers.add(local.name);
    return local;
  }

  isHelper(localName: string): boolean {
    return this.#helpers.has(localName);
  }

  /** Prefer `function` and bare `var`, which also work when an import cycle calls in before the module has run. */
  hoist(...statements: t.Statement[]): void {
    this.#statements.push(...statements);
    this.written.push(...statements);
  }

  /** As `hoist`, for statements that can be written only once every macro has run. */
  hoistLast(write: () => t.Statement[]): void {
    this.#lastStatements.push(write);
  }

  /** A new variable, declared here. */
  variable(hint: string): t.Identifier {
    const name = this.uniqueName(hint);
    this.hoist(statement`var ${name};`);
    return name;
  }

  /** An expression that evaluates `value`, which must be truthy, only the first time. */
  cached(hint: string, value: t.Expression): t.Expression {
    const name = this.variable(hint);
    return droppable(expression`${name} || (${name} = ${value})`);
  }

  /** State that the expansions of this prelude share, such as what has been emitted already. */
  shared<V>(key: unknown, create: () => V): V {
    if (!this.#shared.has(key)) this.#shared.set(key, create());
    return this.#shared.get(key) as V;
  }

  /** Gives the statements that it has added. */
  finish(): t.Statement[] {
    const last = this.#lastStatements.flatMap((write) => write());
    const imports = [...this.#imports].flatMap(([specifier, names]) =>
      this.#requires ? bindNames(names, this.#moduleValue(specifier)) : importNames(specifier, names),
    );
    const statements = [...imports, ...last, ...this.#statements];
    if (statements.length === 0) return [];
    const { node } = this.path;
    const block = t.isFunction(node) ? t.ensureBlock(node as t.ArrowFunctionExpression) : node;
    // Babel has yet to visit the block, so `unshiftContainer` would only have it walk all of this twice.
    block.body.unshift(...statements);
    return statements;
  }

  /** An expression for a whole module, where no import statement can serve. */
  #moduleValue(specifier: string): t.Expression {
    const vi = vitestOf(this.path);
    if (!vi) return expression`require(${specifier})`;
    // Vitest has no `require` in a browser, but it lets an import be hoisted along with the factory.
    const local = this.uniqueName('hoisted');
    const program = this.path.scope.getProgramParent().block as t.Program;
    program.body.unshift(
      statement`const ${local} = await ${t.cloneNode(vi)}.hoisted(() => import(${specifier}));`,
    );
    return local;
  }
}

function bindNames(names: ReadonlyMap<string, string>, module: t.Expression): t.Statement[] {
  return [...names].map(([name, local]) => statement`var ${identifier(local)} = ${access(module, name)};`);
}
