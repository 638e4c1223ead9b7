import { DynkitError, nameErrorClass } from '../errors.js';
import type { Named, Operation } from './operation.js';

/** A call on a proxy or a mock that cannot be answered. */
export class ProxyError extends DynkitError {
  /** @internal */
  static readonly brand = /* @__PURE__ */ nameErrorClass(this, 'ProxyError');

  /** What went wrong. Test this, which is stable, and not the message. */
  declare readonly kind:
    'MissingReturnValue' | 'UnexpectedPromise' | 'NoTarget' | 'MissingMethod' | 'Detached' | 'NotStubbed';
}

export function errorOf(
  { className, path, key }: Named,
  kind: ProxyError['kind'],
  message: string,
  options?: ErrorOptions,
): ProxyError {
  return new ProxyError(kind, `${[className, ...path, String(key)].join('.')} ${message}`, options);
}

export function fail(member: Named, kind: ProxyError['kind'], message: string): never {
  throw errorOf(member, kind, message);
}

export function noTarget(member: Named): never {
  fail(member, 'NoTarget', 'has no target to go to. Give the proxy one, or answer in an interceptor.');
}

export function detached(member: Operation): Promise<never> {
  const error = errorOf(
    member,
    'Detached',
    'was called without its object. Call it as a method, or bind it.',
  );
  if (member.isAsync) return Promise.reject(error);
  throw error;
}
