import type * as t from '@babel/types';
import type { Prelude } from '../../emit/prelude.js';
import { access, classMembers, expression, identifier, record, statement } from '../../emit/syntax.js';

/** A private name, or an expression for a public key. */
export type Key = t.PrivateName | t.Expression;

// No user code is in the scope of these names.
const ours = (key: Key | string): t.Expression => access(identifier('from'), key);
const theirs = (key: Key | string): t.Expression => access(identifier('to'), key);

/** `name` stands for the value in an error's path. */
function copyOf(value: t.Expression, isShared: boolean, name: Key | string): t.Expression {
  const step = typeof name === 'object' && name.type === 'PrivateName' ? `#${name.id.name}` : name;
  return isShared ? value : expression`child(${value}, ${step})`;
}

/** Collects the code for the runtime's `Layer`: what one class adds to its instances. */
export class LayerBuilder {
  readonly #rebinds: t.Statement[] = [];
  readonly #fills: t.Statement[] = [];
  readonly #fields = new Set<string>();
  readonly #shared: t.Expression[] = [];

  constructor(private readonly prelude: Prelude) {}

  /** State that reflection cannot reach. `name` stands for it in an error's path. */
  copyHidden(key: Key, isShared: boolean, name: Key): void {
    this.#fills.push(statement`${theirs(key)} = ${copyOf(ours(key), isShared, name)};`);
  }

  /** The value behind a decorated accessor, whose own `get` and `set` are under `storage`. */
  copyStorage(key: Key, storage: t.PrivateName, isShared: boolean): void {
    const stored = copyOf(expression`${ours(storage)}.get.call(from)`, isShared, key);
    this.#fills.push(statement`${theirs(storage)}.set.call(to, ${stored});`);
  }

  /** A decorator may keep its field's value elsewhere. Only then does its setter run. */
  copyDecorated(key: Key, isShared: boolean): void {
    const wanted = copyOf(ours(key), isShared, key);
    // NaN differs from itself, and a frozen copy would refuse it.
    this.#fills.push(
      statement`if (${theirs(key)} !== ${wanted} && ${ours(key)} === ${ours(key)}) ${theirs(key)} = ${wanted};`,
    );
  }

  copyPublic(name: string): void {
    if (this.#fields.has(name)) return;
    this.#fills.push(
      statement`if (chosen[${this.#fields.size}]) ${theirs(name)} = ${copyOf(ours(name), false, name)};`,
    );
    this.#fields.add(name);
  }

  sharePublic(key: t.Expression): void {
    this.#shared.push(key);
  }

  /** A blank makes its own closure under `key`. */
  pair(key: Key): void {
    this.#rebinds.push(statement`rebind(${ours(key)}, ${theirs(key)});`);
  }

  /** The original may hold, under `bound`, the function under `target` bound to itself. */
  pairBound(target: t.PrivateName, bound: t.PrivateName): void {
    this.#rebinds.push(statement`
      if (${ours(target)})
        rebind(${ours(bound)}, ${theirs(bound)} = (${theirs(target)} = child(${ours(target)})).bind(to));`);
  }

  /** The method by which the runtime gets the layer. */
  emit(construction: { blank: t.Expression; patterns?: number; base?: t.Expression }): t.ClassBody['body'] {
    const layer = record({
      ...construction,
      shared: this.#shared.length > 0 ? this.#shared : undefined,
      fields: this.#fields.size > 0 ? [...this.#fields] : undefined,
      rebind:
        this.#rebinds.length > 0 ? expression`(from, to, child, rebind) => { ${this.#rebinds} }` : undefined,
      fill: this.#fills.length > 0 ? expression`(from, to, child, chosen) => { ${this.#fills} }` : undefined,
    });
    return classMembers`[${this.prelude.helper('cloneLayer')}]() { return ${layer}; }`;
  }
}
