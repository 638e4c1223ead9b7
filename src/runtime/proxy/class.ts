import { DynkitError } from '../errors.js';
import type { TypeInfo } from '../type-info.js';
import { type AnyInterceptor, callTarget, Invocation, type Link } from './invocation.js';
import { type Operation, type MemberSpec, noTarget } from './member.js';

type Method = (this: any, ...args: unknown[]) => unknown;
type Constructor = new (...args: any[]) => object;

const CHAIN = Symbol('chain');

/** A proxy that subclasses its interceptor is its own chain, and has no target. */
function firstLink(proxy: any): Link {
  return proxy[CHAIN] ?? { proxy, target: undefined, interceptor: proxy, next: undefined };
}

function define(object: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  Object.defineProperty(object, key, { configurable: true, ...descriptor });
}

function methodOf(bySignature: readonly Operation[], isSkipped: boolean): Method {
  const last = bySignature.at(-1)!;
  const isOverloaded = bySignature.length > 1;
  const run = isSkipped ? callTarget : Invocation.run;
  // The computed key names the function, for stack traces.
  return {
    [last.key](this: unknown, ...args: unknown[]): unknown {
      return run(firstLink(this), isOverloaded ? (bySignature[args.length] ?? last) : last, args);
    },
  }[last.key as string]!;
}

/**
 * A function-typed property. What it reads as stays tied to the function that the target held then,
 * so that code which wraps the old value and assigns the wrapper does not call itself.
 */
function functionProperty(bySignature: readonly Operation[], isSkipped: boolean): PropertyDescriptor {
  const { key } = bySignature[0]!;
  const reads = new WeakMap<object, [held: unknown, bound: Method]>();
  return {
    get(): unknown {
      const { target } = firstLink(this);
      const held: unknown = target?.[key];
      if (target && typeof held !== 'function') return held;
      let read = reads.get(this);
      if (!read || read[0] !== held) {
        const forward: Operation['forward'] = (self, args) => (held as Method).apply(self, args);
        reads.set(
          this,
          (read = [
            held,
            methodOf(
              bySignature.map((member) => ({ ...member, forward })),
              isSkipped,
            ).bind(this),
          ]),
        );
      }
      return read[1];
    },
    set(value: unknown): void {
      (firstLink(this).target ?? noTarget(bySignature[0]!))[key] = value;
    },
  };
}

function chainClass(
  className: string,
  optional: readonly [key: string | symbol, PropertyDescriptor][],
): Constructor {
  return class {
    constructor(interceptors: AnyInterceptor | readonly AnyInterceptor[], target?: any) {
      const chain = [interceptors].flat();
      // Functions have a `call` too.
      if (!chain.every((one: any) => typeof (one?.call ?? one?.callAsync) === 'function')) {
        throw new DynkitError(
          'InvalidArgument',
          `${className} takes interceptors: functions, or objects with call or callAsync.`,
        );
      }
      const link = (next: Link | undefined, interceptor: AnyInterceptor): Link => ({
        proxy: this,
        target,
        interceptor,
        next,
      });
      define(this, CHAIN, { value: chain.reduceRight(link, undefined) ?? link(undefined, {}) });
      // Unless a subclass has its own.
      for (const [key, method] of optional)
        if ((this as any)[key] === ({} as any)[key] && (!target || target[key])) define(this, key, method);
    }
  };
}

/** Builds the class that `dynamic_proxy` stands for: a subclass of `Base`, or one that takes a chain and a target. */
export function proxyClass(
  className: string,
  types: readonly TypeInfo[],
  specs: readonly MemberSpec[],
  Base?: Constructor,
): Constructor {
  const optional: [string | symbol, PropertyDescriptor][] = [];
  const Class = Base ? class extends Base {} : chainClass(className, optional);
  define(Class, 'name', { value: className });
  for (const { signatures, ...spec } of specs) {
    // The defaults come first, so that all members have one shape.
    const bySignature = (signatures ?? [{}]).map(
      (signature) =>
        ({
          className,
          types,
          kind: 'method',
          isProperty: false,
          isOptional: false,
          tags: {},
          argNames: [],
          argTypes: [],
          returnType: 0,
          isAsync: false,
          allowsUndefined: false,
          allowsThenable: false,
          ...spec,
          ...signature,
        }) as Operation,
    );
    for (const { tags, argNames } of bySignature) [tags, argNames].forEach(Object.freeze);
    const method = methodOf(bySignature, !signatures);
    const descriptor = spec.isProperty
      ? functionProperty(bySignature, !signatures)
      : spec.kind
        ? { [spec.kind]: method }
        : { value: method, writable: true };
    if (spec.isOptional && !Base) optional.push([spec.key, descriptor]);
    else define(Class.prototype, spec.key, descriptor);
  }
  return Class;
}
