import type * as t from '@babel/types';
import { keyNode } from '../../emit/members.js';
import type { Prelude } from '../../emit/prelude.js';
import {
  access,
  classMembers,
  classOf,
  type Data,
  expression,
  hasPrivate,
  identifier,
  privateName,
  pureCall,
  statement,
} from '../../emit/syntax.js';
import { type MemberHead, requiredMembersOf } from '../../model/service.js';
import type { Macro } from '../use.js';
import { readTrait, type Trait, type TraitMethod } from './read.js';

/** What the runtime hands the generated class, in order. */
const HELPERS = ['resolve', 'reject', 'bodyOf', 'settle', 'keepThenable', 'hide', 'keysOf'] as const;

/** They only give the function its `length`. The body passes on `arguments`, and names nothing of the user's. */
function parametersOf({ length }: TraitMethod): t.Identifier[] {
  return Array.from({ length }, (_, index) => identifier(`arg${index}`));
}

/** Writes the function that defines a trait object's methods. */
class MethodsWriter {
  readonly #names: Record<(typeof HELPERS)[number] | 'impl' | 'value' | 'error', t.Identifier>;
  /** `this.#impl` */
  readonly #impl: t.Expression;
  /** The constants that the twins need. */
  readonly #keys: t.Statement[] = [];

  constructor(private readonly prelude: Prelude) {
    const names = [...HELPERS, 'impl', 'value', 'error'].map((hint) => [hint, prelude.uniqueName(hint)]);
    this.#names = Object.fromEntries(names);
    this.#impl = access(expression`this`, privateName(this.#names.impl));
  }

  write(methods: readonly TraitMethod[], data: readonly MemberHead[]): t.Expression {
    const { impl } = this.#names;
    const members = [
      ...classMembers`#${impl}; constructor(${impl}) { ${this.#impl} = ${impl}; }`,
      ...methods.flatMap((method) => [...this.#method(method), ...this.#twin(method)]),
      ...data.flatMap((property) => this.#accessors(property)),
    ];
    const helpers = HELPERS.map((helper) => this.#names[helper]);
    return expression`(${helpers}) => { ${this.#keys}; return ${classOf(members)}; }`;
  }

  /** `result`, with the trait object in the place of its implementation. */
  #hidingImpl(result: t.Expression, { selfResult }: TraitMethod): t.Expression {
    if (selfResult === 'never') return result;
    return expression`${this.#names.hide}(${result}, ${this.#impl}, this, ${selfResult === 'resolved' ? [true] : []})`;
  }

  /** Only the trait object itself has the private field, and not a `Proxy` around it. */
  #requireItself(key: Data): t.Statement {
    const isItself = hasPrivate(expression`this`, privateName(this.#names.impl));
    return statement`
      if (this === void 0 || !${isItself}) return ${this.prelude.helper('callThrough')}(this, ${key}, arguments);`;
  }

  #method(method: TraitMethod): t.ClassBody['body'] {
    const { error, reject, resolve, keepThenable } = this.#names;
    const key = keyNode(this.prelude, method);
    const call = expression`${access(this.#impl, key)}(...arguments)`;
    const wrap = { promise: resolve, thenable: keepThenable, maybe: null, sync: null }[method.asyncness];
    if (!wrap)
      return classMembers`[${key}](${parametersOf(method)}) { ${this.#requireItself(key)}; return ${this.#hidingImpl(call, method)}; }`;
    return classMembers`
      [${key}](${parametersOf(method)}) {
        try {
          ${this.#requireItself(key)};
          return ${this.#hidingImpl(expression`${wrap}(${call})`, method)};
        } catch (${error}) {
          return ${reject}(${error});
        }
      }`;
  }

  #accessors(property: MemberHead): t.ClassBody['body'] {
    const { value } = this.#names;
    const key = keyNode(this.prelude, property);
    const place = access(expression`${this.prelude.helper('implementationOf')}(this)`, key);
    return [
      ...classMembers`get [${key}]() { return ${place}; }`,
      ...(property.readonly ? [] : classMembers`set [${key}](${value}) { ${place} = ${value}; }`),
    ];
  }

  #twin(method: TraitMethod): t.ClassBody['body'] {
    const { name, twin } = method;
    if (twin === undefined) return [];
    const { bodyOf, keysOf, settle } = this.#names;
    const [methodKey, bodyKey] = ['method', 'body'].map((hint) =>
      this.prelude.uniqueName(`${hint}${this.#keys.length}_`),
    );
    this.#keys.push(
      statement`const ${methodKey} = ${keysOf}(${name})[0], ${bodyKey} = ${keysOf}(${name})[1];`,
    );
    const [impl, target] = [this.#impl, access(this.#impl, name)];
    const result = expression`${settle}(
      ${target} === ${impl}[${methodKey}] ? ${impl}[${bodyKey}](...arguments)
        : ${bodyOf}(${target}) === ${target} ? ${target}(...arguments)
        : ${bodyOf}(${target}).apply(${impl}, arguments)
    )`;
    return classMembers`[${twin}](${parametersOf(method)}) { ${this.#requireItself(twin)}; return ${this.#hidingImpl(result, method)}; }`;
  }
}

/** Every trait object has these from the runtime, which forwards them only once. */
function isDisposer({ key }: TraitMethod): boolean {
  return key.kind === 'wellKnownSymbol' && (key.name === 'dispose' || key.name === 'asyncDispose');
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
 *         call(arg0) {
 *           try { return _resolve(this.#_impl.call(...arguments)); } catch (_error) { return _reject(_error); }
 *         }
 *         callTrySync(arg0) {
 *           return _settle(this.#_impl.call === this.#_impl[_method] ? this.#_impl[_body](...arguments) : …);
 *         }
 *       };
 *     })
 *
 * Each method also starts by checking that `this` is the trait object itself.
 */
export const dyn_trait: Macro<{ className: string; trait: Trait }> = {
  read(use) {
    const [options] = use.expectCall({
      example: 'dyn_trait<Cache>()',
      typeArguments: [1, 1],
      arguments: [0, 1],
    });
    const { name: pattern = 'Dyn{}' } = use.options(options, { name: 'string' });
    const trait = use.readTypes(({ typeArguments }) => readTrait(typeArguments[0]!), {
      allowsOpenTypes: true,
    });
    return { className: pattern.split('{}').join(trait.name ?? 'Object'), trait };
  },

  emit({ className, trait: { subject, members, data } }, use) {
    const { prelude } = use;
    const required = requiredMembersOf(members).methods.map((method) => keyNode(prelude, method));
    const forwarded = members.filter((method) => !isDisposer(method));
    const optional = forwarded
      .filter((method) => method.optional)
      .map((method) => [keyNode(prelude, method), ...(method.twin === undefined ? [] : [method.twin])]);
    const defineMethods = new MethodsWriter(prelude).write(forwarded, data);
    use.replace(pureCall(prelude.helper('dynClass'), className, subject, required, optional, defineMethods));
  },
};
