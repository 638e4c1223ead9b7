import type * as t from '@babel/types';
import type { CodecSource } from '../../model/shape.js';
import { keyNode } from '../members.js';
import type { HelperName, Prelude } from '../prelude.js';
import {
  access,
  droppable,
  expression,
  identifier,
  pureCall,
  regExp,
  statement,
  statements,
} from '../syntax.js';
import { CodecClosures } from './closures.js';

function camelCase(words: string): string {
  return words.replace(/\W+(\w?)/g, (_, first: string) => first.toUpperCase()).slice(0, 40);
}

/** The functions that one file's codecs share, and their access to the runtime. */
export class CodecScope {
  readonly #functions = new Map<string, t.Identifier>();
  readonly #unwritten: (readonly [key: string, write: () => t.Statement])[] = [];
  readonly #aliases = new Map<string, t.Identifier>();
  readonly #closures: CodecClosures;
  /** The parameter that holds the option `with`. It is set once a function needs that, or a class in the macro's scope. */
  #local: t.Identifier | undefined;

  static of(prelude: Prelude): CodecScope {
    return prelude.shared(CodecScope, () => new CodecScope(prelude));
  }

  private constructor(readonly prelude: Prelude) {
    this.#closures = new CodecClosures(prelude);
  }

  /**
   * A function that is written once for each `key`. It names only what starts with an underscore, so its own
   * variables can have plain names.
   */
  declare(
    key: string,
    hint: string,
    params: readonly string[],
    body: (self: t.Identifier) => t.Statement[],
  ): t.Identifier {
    if (!this.#functions.has(key)) {
      const name = this.prelude.uniqueName(camelCase(hint));
      this.#functions.set(key, name);
      // Later, so that a long chain of types needs no deep recursion.
      this.#unwritten.push([
        key,
        () => statement`function ${name}(${params.map(identifier)}) { ${body(name)} }`,
      ]);
    }
    return this.#functions.get(key)!;
  }

  helper(name: HelperName): t.Identifier {
    return this.prelude.helper(name);
  }

  builtIn(name: 'Array' | 'Map' | 'Object' | 'Set'): t.Identifier {
    return this.#alias(name, () => access(this.prelude.helper('codecBuiltIns'), name));
  }

  /** Bound apart from `Array`, which saves a look-up for every object and array in the data. */
  isArray(value: t.Expression): t.Expression {
    const test = this.#alias(
      'isArray',
      () => expression`${this.prelude.helper('codecBuiltIns')}.Array.isArray`,
    );
    return expression`${test}(${value})`;
  }

  /** A literal would make a new object each time that it is reached. */
  pattern({ source, flags }: RegExp): t.Identifier {
    return this.#alias('pattern', () => regExp(source, flags), `/${source}/${flags}`);
  }

  /** An expression for a `CustomCodec`. */
  customCodec(source: CodecSource): t.Expression {
    if ('position' in source)
      return expression`${(this.#local ??= this.prelude.uniqueName('codecs'))}[${source.position}]`;
    const { className: name, key } = source;
    // A function, since the class may be declared further down, or under the name of one of our variables.
    const body = (): t.Statement[] =>
      statements`return ${keyNode(this.prelude, { name, key, location: undefined })};`;
    const [identity, hint] = [`class ${JSON.stringify(key)}`, `class ${name}`];
    if (key.kind === 'symbolInScope') this.#local ??= this.prelude.uniqueName('codecs');
    const getClass =
      key.kind === 'symbolInScope'
        ? this.declare(identity, hint, [], body)
        : this.#alias(camelCase(hint), () => expression`function () { ${body()} }`, identity);
    return expression`${this.helper('classCodec')}(${getClass}())`;
  }

  #alias(hint: string, value: () => t.Expression, key = hint): t.Identifier {
    if (!this.#aliases.has(key)) {
      const name = this.prelude.uniqueName(hint);
      this.#aliases.set(key, name);
      this.#closures.values.set(name.name, value());
    }
    return this.#aliases.get(key)!;
  }

  /**
   * Writes what has been declared. The result evaluates `value`, with the functions ready to be called. `codecs` is the
   * option `with`. Functions that use it, or a local class, stand in a closure around `value`, and are not shared.
   */
  finish(value: t.Expression, codecs?: t.Expression): t.Expression {
    const { ready, isLocal } = this.#finish(value, codecs);
    return isLocal ? ready : droppable(ready);
  }

  /** As `finish`, but evaluated only the first time, unless it depends on values from the place of the macro. */
  cached(hint: string, value: t.Expression, codecs?: t.Expression): t.Expression {
    const { ready, isLocal } = this.#finish(value, codecs);
    return isLocal ? ready : this.prelude.cached(hint, ready);
  }

  #finish(value: t.Expression, codecs: t.Expression | undefined): { ready: t.Expression; isLocal: boolean } {
    const functions: t.Statement[] = [];
    // The list grows as it is read.
    for (const [, write] of this.#unwritten) functions.push(write());
    const [written, local] = [this.#unwritten.splice(0), this.#local];
    this.#local = undefined;
    if (!local) {
      for (const one of functions) this.#closures.add(one as t.FunctionDeclaration);
      return { ready: this.#closures.ready(value), isLocal: false };
    }
    for (const [key] of written) this.#functions.delete(key);
    const inputs = this.#closures.inputsOf(functions);
    const args = inputs.map((name) => this.#closures.argumentFor(name));
    const ready = this.#closures.ready(value, functions);
    const closure = expression`(${[local, ...inputs.map(identifier)]}) => { ${functions}; return ${ready}; }`;
    return { ready: pureCall(closure, codecs, ...args), isLocal: true };
  }
}
