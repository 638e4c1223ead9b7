import template from '@babel/template';
import * as t from '@babel/types';
import { access, record, toNode } from '../../emit/syntax.js';
import type { MacroUse } from '../use.js';

/** A private name, or an expression for a public key. */
export type Key = t.PrivateName | t.Expression;

const rebindOne = template.statement('%%rebind%%(%%ours%%, %%theirs%%);');
const bindAgain = template.statement(
  'if (%%ourTarget%%) %%rebind%%(%%ours%%, %%theirs%% = (%%theirTarget%% = %%child%%(%%ourTarget%%)).bind(%%to%%));',
);
const readStorage = template.expression('%%storage%%.get.call(%%from%%)');
const writeStorage = template.statement('%%storage%%.set.call(%%to%%, %%stored%%);');
// NaN differs from itself, and a frozen copy would refuse it.
const assignIfDifferent = template.statement(
  'if (%%theirs%% !== %%wanted%% && %%ours%% === %%ours%%) %%theirs%% = %%wanted%%;',
);

export function memberOf(object: t.Expression, key: Key): t.MemberExpression {
  return t.isStringLiteral(key)
    ? access(t.cloneNode(object), key.value)
    : t.memberExpression(t.cloneNode(object), t.cloneNode(key), !t.isPrivateName(key));
}

/** Collects the code for the runtime's `Layer`: what one class adds to its instances. */
export class LayerBuilder {
  // No user code is in the scope of these names.
  readonly #from = t.identifier('from');
  readonly #to = t.identifier('to');
  readonly #child = t.identifier('child');
  readonly #rebind = t.identifier('rebind');
  readonly #chosen = t.identifier('chosen');
  readonly #rebinds: t.Statement[] = [];
  readonly #fills: t.Statement[] = [];
  readonly #fields = new Map<string, number>();
  readonly #shared: t.Expression[] = [];

  constructor(private readonly use: MacroUse) {}

  #copyOf(value: t.Expression, isShared: boolean, name: Key): t.Expression {
    const step = t.isPrivateName(name) ? t.stringLiteral(`#${name.id.name}`) : t.cloneNode(name);
    return isShared ? value : t.callExpression(t.cloneNode(this.#child), [value, step]);
  }

  #assignment(key: Key, isShared: boolean, name = key): t.Statement {
    const copy = this.#copyOf(memberOf(this.#from, key), isShared, name);
    return t.expressionStatement(t.assignmentExpression('=', memberOf(this.#to, key), copy));
  }

  /** State that reflection cannot reach. `name` stands for it in an error's path. */
  copyHidden(key: Key, isShared: boolean, name?: Key): void {
    this.#fills.push(this.#assignment(key, isShared, name));
  }

  /** The value behind a decorated accessor, whose own `get` and `set` are under `storage`. */
  copyStorage(key: Key, storage: t.PrivateName, isShared: boolean): void {
    const stored = this.#copyOf(
      readStorage({ storage: memberOf(this.#from, storage), from: this.#from }),
      isShared,
      key,
    );
    this.#fills.push(writeStorage({ storage: memberOf(this.#to, storage), to: this.#to, stored }));
  }

  /** A decorator may keep its field's value elsewhere. Only then does its setter run. */
  copyDecorated(key: Key, isShared: boolean): void {
    const ours = memberOf(this.#from, key);
    const wanted = this.#copyOf(memberOf(this.#from, key), isShared, key);
    this.#fills.push(assignIfDifferent({ ours, theirs: memberOf(this.#to, key), wanted }));
  }

  copyPublic(name: string): void {
    if (this.#fields.has(name)) return;
    const isChosen = t.memberExpression(t.cloneNode(this.#chosen), t.numericLiteral(this.#fields.size), true);
    this.#fields.set(name, this.#fields.size);
    this.#fills.push(t.ifStatement(isChosen, this.#assignment(t.stringLiteral(name), false)));
  }

  sharePublic(key: t.Expression): void {
    this.#shared.push(key);
  }

  /** A blank makes its own closure under `key`. */
  pair(key: Key): void {
    this.#rebinds.push(
      rebindOne({ rebind: this.#rebind, ours: memberOf(this.#from, key), theirs: memberOf(this.#to, key) }),
    );
  }

  /** The original may hold, under `bound`, the function under `target` bound to itself. */
  pairBound(target: t.PrivateName, bound: t.PrivateName): void {
    this.#rebinds.push(
      bindAgain({
        rebind: this.#rebind,
        child: this.#child,
        to: this.#to,
        ours: memberOf(this.#from, bound),
        theirs: memberOf(this.#to, bound),
        ourTarget: memberOf(this.#from, target),
        theirTarget: memberOf(this.#to, target),
      }),
    );
  }

  /** The method by which the runtime gets the layer. */
  emit(construction: { blank: t.Expression; patterns?: number; base?: t.Expression }): t.ClassMethod {
    const step = (last: t.Identifier, body: t.Statement[]): t.Expression | undefined => {
      const parameters = [this.#from, this.#to, this.#child, last].map((name) => t.cloneNode(name));
      return body.length > 0 ? t.arrowFunctionExpression(parameters, t.blockStatement(body)) : undefined;
    };
    const layer = record({
      ...construction,
      shared: this.#shared.length > 0 ? this.#shared : undefined,
      fields: this.#fields.size > 0 ? toNode([...this.#fields.keys()]) : undefined,
      rebind: step(this.#rebind, this.#rebinds),
      fill: step(this.#chosen, this.#fills),
    });
    const key = this.use.prelude.helper('cloneLayerV1');
    return t.classMethod('method', key, [], t.blockStatement([t.returnStatement(layer)]), true);
  }
}
