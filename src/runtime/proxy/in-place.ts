import { invalidArgument } from '../errors.js';
import type { TypeInfo } from '../type-info.js';
import type { Fn } from '../types.js';
import { linkUp, routesOf } from './chain.js';
import { type AnyInterceptor, Invocation } from './invocation.js';
import { detached } from './error.js';
import { define, infoOf, type MemberSpec, type Operation, operationsOf } from './member.js';

function wrap(
  original: Fn,
  { choose }: MemberSpec,
  operations: readonly Operation[],
  interceptors: readonly AnyInterceptor[],
): Fn {
  function method(this: unknown, ...args: unknown[]): unknown {
    const operation = choose ? choose(operations, args) : operations[0]!;
    if (this === undefined || this === null) return detached(operation);
    return Invocation.run(linkUp(this, this, interceptors)!, operation, args);
  }
  define(method, 'name', { value: original.name });
  define(method, 'length', { value: original.length });
  // What other decorators have put on the function: its properties, and its metadata under reflect-metadata.
  const reflect: any = Reflect;
  for (const key of reflect.getOwnMetadataKeys?.(original) ?? [])
    reflect.defineMetadata(key, reflect.getOwnMetadata(key, original), method);
  return Object.setPrototypeOf(method, original);
}

/** Wraps the methods of `holder`, which is a class or its prototype. `@intercept` calls it as the class is defined. */
export function interceptInPlace(
  holder: any,
  className: string,
  types: readonly TypeInfo[],
  specs: readonly MemberSpec[],
  ...interceptors: unknown[]
): void {
  const owner = { className, types, path: Object.freeze([]) };
  const methods = specs.map((spec) => {
    const original: Fn = Object.getOwnPropertyDescriptor(holder, spec.key)?.value;
    if (typeof original !== 'function')
      invalidArgument(
        `@intercept cannot wrap ${className}.${String(spec.key)}: another decorator has made it an accessor. Remove that one, or mark the method /** @skip */.`,
      );
    const operations = operationsOf(owner, { ...spec, forward: (self, args) => original.apply(self, args) });
    return { spec, original, operations, info: infoOf(operations) };
  });
  const members = methods.map(({ info }) => info);
  const { all, byMember } = routesOf(`@intercept on ${className}`, interceptors.flat(), () => members);
  for (const { spec, original, operations, info } of methods) {
    const route = byMember?.get(info) ?? all;
    if (route.length > 0)
      define(holder, spec.key, { value: wrap(original, spec, operations, route), writable: true });
  }
}
