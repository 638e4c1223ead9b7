import { type Child, REWRAP } from '../clone/protocol.js';
import { invalidArgument } from '../errors.js';
import { isThenable, missingMember } from '../objects.js';
import { asyncDisposeSymbol, disposeSymbol } from '../symbols.js';
import type { Class, Fn } from '../types.js';
import { TraitError } from './error.js';
import { syncBodyOf, syncKeysOf } from './sync.js';
import type { DynClass } from './types.js';

type Impl = Record<PropertyKey, Fn | undefined>;

interface State {
  readonly object: object;
  readonly impl: Impl;
  /** The generated methods, whatever a subclass or a spy has put in their place. */
  readonly methods: Record<PropertyKey, PropertyDescriptor>;
  isDisposed?: boolean;
}

const states = new WeakMap<object, State>();

/** Holds a function that returns the trait object. An ES `Proxy` hands that on, though it hides private state. */
const ITSELF = Symbol('trait object');

function stateOf(self: any): State | undefined {
  return states.get(self?.[ITSELF]?.());
}

/** What a generated method does when its `this` is not the trait object, as behind a reactive store's `Proxy`. */
function callThrough(self: object, key: PropertyKey, args: IArguments): unknown {
  const { object, methods } =
    stateOf(self) ??
    invalidArgument(
      `\`${String(key)}\` was called without its trait object. Call it on the object, or bind it first.`,
    );
  const result: unknown = Reflect.apply(methods[key]!.value, object, args);
  return result === object ? self : result;
}

/** Gives `object` where a method returns `impl` or, with `awaits`, resolves to it. */
function hideImpl(result: unknown, impl: Impl, object: object, awaits?: boolean): unknown {
  if (result === impl) return object;
  return awaits && isThenable(result)
    ? Promise.resolve(result).then((value) => hideImpl(value, impl, object))
    : result;
}

function disposeOnce(object: object, key: symbol): unknown {
  const state = stateOf(object)!;
  const { impl, isDisposed } = state;
  const dispose = impl[key] ?? impl[disposeSymbol()];
  if (isDisposed) return undefined;
  if (!dispose && impl[asyncDisposeSymbol()])
    throw new TraitError('MissingMember', 'This object has only an async disposer. Use `await using`.');
  state.isDisposed = true;
  return dispose?.call(impl);
}

/** What generated methods call, in the order that the macro names them. Under CommonJS an import would cost a getter. */
const HELPERS: readonly Fn[] = [
  (value) => Promise.resolve(value),
  (error) => Promise.reject(error),
  (value) => (isThenable(value) ? Promise.resolve(value) : value),
  (value) => (isThenable(value) ? value : Promise.resolve(value)),
  // On the prototype itself, the accessors of a data property find nothing.
  (self) => stateOf(self)?.impl ?? {},
  syncBodyOf,
  syncKeysOf,
  hideImpl,
  callThrough,
];

/** `optional` lists each optional method's key, followed by its twin's. */
export function dynClass(
  name: string,
  trait: string,
  required: readonly PropertyKey[],
  optional: readonly (readonly [PropertyKey, ...PropertyKey[]])[],
  defineMethods: (...helpers: Fn[]) => new (impl: Impl) => object,
): DynClass<object> {
  const Methods = defineMethods(...HELPERS);
  const methods: Record<PropertyKey, PropertyDescriptor> = Object.getOwnPropertyDescriptors(
    Methods.prototype,
  );
  const needed = { methods: required, properties: [] };
  const missingFrom = (impl: Impl | undefined): string | undefined => missingMember(needed, Object(impl));

  const attach = (object: object, impl: Impl, model: Impl, isDisposed?: boolean): object => {
    states.set(object, { object, impl, methods, isDisposed });
    Object.defineProperty(object, ITSELF, { value: () => object });
    for (const keys of optional)
      if (typeof model[keys[0]] === 'function')
        for (const key of keys) Object.defineProperty(object, key, methods[key]!);
    return object;
  };

  class Dyn extends Methods {
    constructor(impl: Impl) {
      super(impl);
      const missing = missingFrom(impl);
      if (missing !== undefined || impl == null) {
        const lack = missing === undefined ? 'is missing' : `has no method \`${missing}\``;
        throw new TraitError(
          'MissingMember',
          `The value for ${name} ${lack}. Pass one that implements ${trait}.`,
        );
      }
      attach(this, impl, impl);
    }

    static is(value: Impl | undefined): boolean {
      return value != null && missingFrom(value) === undefined;
    }

    static downcast<C>(object: object, cls: Class<C>): C | undefined {
      const impl = stateOf(object)?.impl;
      return impl instanceof cls ? impl : undefined;
    }

    [disposeSymbol()](): void {
      disposeOnce(this, disposeSymbol());
    }

    async [asyncDisposeSymbol()](): Promise<void> {
      await disposeOnce(this, asyncDisposeSymbol());
    }

    /** The implementation's copy is not filled yet, so the constructor's check would fail. */
    [REWRAP](child: Child): object {
      const state = stateOf(this)!;
      const impl = child(state.impl);
      return attach(Reflect.construct(Methods, [impl], Dyn), impl, this as object as Impl, state.isDisposed);
    }
  }

  // Optional methods leave the prototypes, so that an object has them only if its implementation does.
  const optionalKeys = new Set(optional.flat());
  for (const key of Reflect.ownKeys(methods)) {
    if (Object.hasOwn(Dyn.prototype, key)) continue;
    if (optionalKeys.has(key)) delete Methods.prototype[key];
    else Object.defineProperty(Dyn.prototype, key, methods[key]!);
  }
  return Object.defineProperty(Dyn, 'name', { value: name }) as unknown as DynClass<object>;
}
