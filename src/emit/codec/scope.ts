import type * as t from '@babel/types';
import type { HelperName, Prelude } from '../prelude.js';
import { access, expression, identifier, statement } from '../syntax.js';

/** The functions that one file's codecs share, and their access to the runtime. */
export class CodecScope {
  readonly #functions = new Map<string, t.Identifier>();
  readonly #unwritten: (() => void)[] = [];
  readonly #aliases = new Map<string, t.Identifier>();
  /** The body of the function that sets the aliases. It grows with them. */
  readonly #aliasing: t.Statement[];
  readonly #bind: t.Identifier;

  static of(prelude: Prelude): CodecScope {
    return prelude.shared(CodecScope, () => new CodecScope(prelude));
  }

  private constructor(readonly prelude: Prelude) {
    this.#bind = prelude.uniqueName('bindCodecs');
    const bind = statement`function ${this.#bind}() {}` as t.FunctionDeclaration;
    this.#aliasing = bind.body.body;
    prelude.hoist(bind);
  }

  /**
   * A function at the top of the file, written once for each `key`. No user code is in its scope but that of the
   * file, and it names only what starts with an underscore, so its own variables can have plain names.
   */
  declare(
    key: string,
    hint: string,
    params: readonly string[],
    body: (self: t.Identifier) => t.Statement[],
  ): t.Identifier {
    if (!this.#functions.has(key)) {
      const name = this.prelude.uniqueName(
        hint.replace(/\W+(\w?)/g, (_, first: string) => first.toUpperCase()).slice(0, 40),
      );
      this.#functions.set(key, name);
      // Later, so that a long chain of types needs no deep recursion.
      this.#unwritten.push(() =>
        this.prelude.hoist(statement`function ${name}(${params.map(identifier)}) { ${body(name)} }`),
      );
    }
    return this.#functions.get(key)!;
  }

  /** A helper for the path that valid data takes. In CommonJS each use of an import would run a getter. */
  hot(name: HelperName): t.Identifier {
    return this.#alias(name.replace(/V\d+$/, ''), () => this.prelude.helper(name));
  }

  builtIn(name: 'Array' | 'Map' | 'Object' | 'Set'): t.Identifier {
    return this.#alias(name, () => access(this.prelude.helper('codecBuiltInsV1'), name));
  }

  /** Bound apart from `Array`, which saves a look-up for every object and array in the data. */
  isArray(value: t.Expression): t.Expression {
    const test = this.#alias(
      'isArray',
      () => expression`${this.prelude.helper('codecBuiltInsV1')}.Array.isArray`,
    );
    return expression`${test}(${value})`;
  }

  #alias(hint: string, value: () => t.Expression): t.Identifier {
    if (!this.#aliases.has(hint)) {
      const name = this.prelude.variable(hint);
      this.#aliases.set(hint, name);
      this.#aliasing.push(statement`${name} = ${value()};`);
    }
    return this.#aliases.get(hint)!;
  }

  /** Writes what has been declared. The result evaluates `value`, with the functions ready to be called. */
  finish(value: t.Expression): t.Expression {
    for (const write of this.#unwritten) write();
    this.#unwritten.length = 0;
    // Not a comma: webpack's minifier drops the parentheses around one. The first call returns nothing.
    return expression`${this.#bind}() || ${value}`;
  }
}
