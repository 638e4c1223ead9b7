import template from '@babel/template';
import * as t from '@babel/types';
import { keyNode, memberNode } from '../../emit/keys.js';
import { pureCall } from '../../emit/syntax.js';
import type { MacroUse } from '../use.js';
import { readTrait, type TraitMethod } from './methods.js';

/** What the runtime hands the generated class, in order. */
const HELPERS = ['resolve', 'reject', 'bodyOf', 'settle', 'keepThenable', 'hide', 'keysOf'] as const;
type Names = Record<(typeof HELPERS)[number] | 'impl' | 'args' | 'error', t.Identifier>;

const asyncBody = template.statement(
  'try { return %%result%%; } catch (%%error%%) { return %%reject%%(%%error%%); }',
);
const twinResult = template.expression(`%%settle%%(
  %%method%% === %%self%%[%%methodKey%%] ? %%self%%[%%bodyKey%%](...%%args%%)
    : %%bodyOf%%(%%method%%) === %%method%% ? %%method%%(...%%args%%)
    : %%bodyOf%%(%%method%%).apply(%%self%%, %%args%%)
)`);

function implField({ impl }: Names): t.MemberExpression {
  return t.memberExpression(t.thisExpression(), t.privateName(t.cloneNode(impl)));
}

/** `result`, with the trait object in the place of its implementation. */
function hidingImpl(result: t.Expression, { selfResult }: TraitMethod, names: Names): t.Expression {
  if (selfResult === 'never') return result;
  const awaits = selfResult === 'resolved' ? [t.booleanLiteral(true)] : [];
  return t.callExpression(t.cloneNode(names.hide), [result, implField(names), t.thisExpression(), ...awaits]);
}

/** Adds the variables that the methods need to `keys`. */
function emitMethods(
  use: MacroUse,
  method: TraitMethod,
  names: Names,
  keys: t.VariableDeclarator[],
): t.ClassMethod[] {
  const { args, error, reject, settle, bodyOf } = names;
  const define = (key: t.Expression, body: t.Statement): t.ClassMethod =>
    t.classMethod(
      'method',
      key,
      [t.restElement(t.cloneNode(args))],
      t.blockStatement([body]),
      !t.isLiteral(key),
    );
  const target = (): t.Expression => memberNode(use, implField(names), method);
  const call = t.callExpression(target(), [t.spreadElement(t.cloneNode(args))]);
  const wrap = { promise: names.resolve, thenable: names.keepThenable, maybe: null, sync: null }[
    method.asyncness
  ];
  const result = hidingImpl(wrap ? t.callExpression(t.cloneNode(wrap), [call]) : call, method, names);
  const main = define(
    keyNode(use, method),
    wrap ? asyncBody({ result, error, reject }) : t.returnStatement(result),
  );
  if (method.twin === undefined) return [main];
  const [methodKey, bodyKey] = ['method', 'body'].map((hint) =>
    use.prelude.uniqueName(`${hint}${keys.length}_`),
  );
  const pair = t.callExpression(t.cloneNode(names.keysOf), [keyNode(use, method)]);
  keys.push(
    ...[methodKey!, bodyKey!].map((key, index) =>
      t.variableDeclarator(key, t.memberExpression(t.cloneNode(pair), t.numericLiteral(index), true)),
    ),
  );
  const shortcut = twinResult({
    settle,
    bodyOf,
    method: target(),
    self: implField(names),
    args,
    methodKey: t.cloneNode(methodKey!),
    bodyKey: t.cloneNode(bodyKey!),
  });
  return [main, define(t.stringLiteral(method.twin), t.returnStatement(hidingImpl(shortcut, method, names)))];
}

/** Every trait object has these from the runtime, which forwards them only once. */
function isDisposer({ key }: TraitMethod): boolean {
  return key.kind === 'wellKnownSymbol' && (key.name === 'dispose' || key.name === 'asyncDispose');
}

function emitClass(use: MacroUse, methods: readonly TraitMethod[]): t.Expression {
  const names = Object.fromEntries(
    [...HELPERS, 'impl', 'args', 'error'].map((hint) => [hint, use.prelude.uniqueName(hint)]),
  ) as Names;
  const keep = t.expressionStatement(t.assignmentExpression('=', implField(names), t.cloneNode(names.impl)));
  const keys: t.VariableDeclarator[] = [];
  const body = t.classBody([
    t.classPrivateProperty(t.privateName(t.cloneNode(names.impl))),
    t.classMethod(
      'constructor',
      t.identifier('constructor'),
      [t.cloneNode(names.impl)],
      t.blockStatement([keep]),
    ),
    ...methods.flatMap((method) => emitMethods(use, method, names, keys)),
  ]);
  const parameters = HELPERS.map((helper) => t.cloneNode(names[helper]));
  const declarations = keys.length > 0 ? [t.variableDeclaration('const', keys)] : [];
  return t.arrowFunctionExpression(
    parameters,
    t.blockStatement([...declarations, t.returnStatement(t.classExpression(null, null, body))]),
  );
}

/**
 *     dyn_trait<Callback>()
 *
 * becomes
 *
 *     _dynClass('DynCallback', '`Callback`', ['call'], [], (_resolve, _reject, _bodyOf, _settle, …, _keysOf) => {
 *       const _method = _keysOf('call')[0], _body = _keysOf('call')[1];
 *       return class {
 *         #_impl;
 *         constructor(_impl) { this.#_impl = _impl; }
 *         call(..._args) {
 *           try { return _resolve(this.#_impl.call(..._args)); } catch (_error) { return _reject(_error); }
 *         }
 *         callTrySync(..._args) {
 *           return _settle(this.#_impl.call === this.#_impl[_method] ? this.#_impl[_body](..._args) : …);
 *         }
 *       };
 *     })
 */
export function dyn_trait(use: MacroUse): void {
  const [options] = use.expectCall({
    example: 'dyn_trait<Cache>()',
    typeArguments: [1, 1],
    arguments: [0, 1],
  });
  const { name: pattern = 'Dyn{}' } = use.options(options, { name: 'string' });
  const {
    name = 'Object',
    subject,
    methods,
  } = use.readTypes(({ typeArguments }) => readTrait(typeArguments[0]!));
  const required = methods.filter(({ optional }) => !optional).map((method) => keyNode(use, method));
  const forwarded = methods.filter((method) => !isDisposer(method));
  const optional = forwarded
    .filter((method) => method.optional)
    .map((method) => [keyNode(use, method), ...(method.twin === undefined ? [] : [method.twin])]);
  const className = pattern.split('{}').join(name);
  use.replace(
    pureCall(
      use.prelude.helper('dynClassV1'),
      className,
      subject,
      required,
      optional,
      emitClass(use, forwarded),
    ),
  );
}
