import type * as t from '@babel/types';
import { keyNode } from '../../emit/members.js';
import type { Prelude } from '../../emit/prelude.js';
import {
  access,
  classMembers,
  classOf,
  expression,
  hasPrivate,
  privateName,
  pureCall,
  statement,
  statements,
} from '../../emit/syntax.js';
import { type MemberHead, requiredMembersOf } from '../../model/service.js';
import type { Macro } from '../use.js';
import { readTrait, type Trait, type TraitMethod } from './read.js';
import { placeholders } from './sync.js';

/** What the runtime hands the generated class, in order. */
const HELPERS = [
  'resolve',
  'reject',
  'settle',
  'keepThenable',
  'implOf',
  'bodyOf',
  'keysOf',
  'hideImpl',
  'callThrough',
] as const;

/** Writes the function that defines a trait object's methods. */
class MethodsWriter {
  readonly #names: Record<(typeof HELPERS)[number] | 'impl', t.Identifier>;
  /** `this.#impl` */
  readonly #impl: t.Expression;
  /** The constants that the twins need. */
  readonly #keys: t.Statement[] = [];

  constructor(private readonly prelude: Prelude) {
    const names = [...HELPERS, 'impl'].map((hint) => [hint, prelude.uniqueName(hint)]);
    this.#names = Object.fromEntries(names);
    this.#impl = access(expression`this`, privateName(this.#names.impl));
  }

  write(methods: readonly TraitMethod[], data: readonly MemberHead[]): t.Expression {
    const members = [
      ...classMembers`#${this.#names.impl}; constructor(impl) { ${this.#impl} = impl; }`,
      ...methods.flatMap((method) => [...this.#method(method), ...this.#twin(method)]),
      ...data.flatMap((property) => this.#accessors(property)),
    ];
    const helpers = HELPERS.map((helper) => this.#names[helper]);
    return expression`(${helpers}) => { ${this.#keys}; return ${classOf(members)}; }`;
  }

  /** Returns `result`, with the trait object in the place of its implementation. */
  #body(key: string | t.Expression, result: t.Expression, { selfResult }: TraitMethod): t.Statement[] {
    const awaits = selfResult === 'resolved' ? [true] : [];
    const hidden =
      selfResult === 'never'
        ? result
        : expression`${this.#names.hideImpl}(${result}, ${this.#impl}, this, ${awaits})`;
    // Only the trait object itself has the private field, and not a `Proxy` around it.
    return statements`
      if (this === void 0 || !${hasPrivate(expression`this`, privateName(this.#names.impl))})
        return ${this.#names.callThrough}(this, ${key}, arguments);
      return ${hidden};`;
  }

  #method(method: TraitMethod): t.ClassBody['body'] {
    const key = keyNode(this.prelude, method);
    const call = expression`${access(this.#impl, key)}(...arguments)`;
    const wrap = ({ promise: 'resolve', thenable: 'keepThenable', maybe: null, sync: null } as const)[
      method.asyncness
    ];
    const body = this.#body(key, wrap ? expression`${this.#names[wrap]}(${call})` : call, method);
    const guarded = wrap
      ? statements`try { ${body} } catch (error) { return ${this.#names.reject}(error); }`
      : body;
    return classMembers`[${key}](${placeholders(method.length)}) { ${guarded} }`;
  }

  #accessors(property: MemberHead): t.ClassBody['body'] {
    const key = keyNode(this.prelude, property);
    const place = access(expression`${this.#names.implOf}(this)`, key);
    return [
      ...classMembers`get [${key}]() { return ${place}; }`,
      ...(property.readonly ? [] : classMembers`set [${key}](arg0) { ${place} = arg0; }`),
    ];
  }

  #twin(method: TraitMethod): t.ClassBody['body'] {
    const { name, twin } = method;
    if (twin === undefined) return [];
    const { bodyOf, keysOf } = this.#names;
    const [methodKey, bodyKey] = ['method', 'body'].map((hint) =>
      this.prelude.uniqueName(`${hint}${this.#keys.length}_`),
    );
    this.#keys.push(
      statement`const ${methodKey} = ${keysOf}(${name})[0], ${bodyKey} = ${keysOf}(${name})[1];`,
    );
    const [impl, target] = [this.#impl, access(this.#impl, name)];
    const result = expression`${this.#names.settle}(
      ${target} === ${impl}[${methodKey}] ? ${impl}[${bodyKey}](...arguments)
        : ${bodyOf}(${target}) === ${target} ? ${target}(...arguments)
        : ${bodyOf}(${target}).apply(${impl}, arguments)
    )`;
    return classMembers`[${twin}](${placeholders(method.length)}) { ${this.#body(twin, result, method)} }`;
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
 *     _dynClass('DynCallback', '`Callback`', ['call'], [], (_resolve, _reject, _settle, …) => {
 *       const _method = _keysOf('call')[0], _body = _keysOf('call')[1];
 *       return class {
 *         #_impl;
 *         constructor(impl) { this.#_impl = impl; }
 *         call(arg0) {
 *           try { return _resolve(this.#_impl.call(...arguments)); } catch (error) { return _reject(error); }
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
