import type { Issue } from '../codec/types.js';
import { DynkitError, nameErrorClass } from '../errors.js';

/** A remote call failed, for any reason but an error of one of the classes in `errors`. */
export class RpcError extends DynkitError {
  /** @internal */
  static readonly brand = /* @__PURE__ */ nameErrorClass(this, 'RpcError');

  /** What went wrong. Test this, which is stable, and not the message. */
  declare readonly kind:
    | 'Closed'
    | 'Cancelled'
    | 'LimitExceeded'
    | 'InvalidRequest'
    | 'NoSuchMethod'
    | 'InvalidArguments'
    | 'MissingContext'
    | 'Internal'
    | 'InvalidResponse'
    | 'Http'
    | 'Other';
  /** The JSON-RPC error code. */
  declare readonly code: number;
  /** The faults in the arguments, or in the response. */
  declare readonly issues?: readonly Issue[];
  /** The `data` of the JSON-RPC error, as it came. */
  declare readonly data?: unknown;
  /** The status of the response, for the kind `Http`. */
  declare readonly status?: number;
}

/** JSON-RPC leaves this code to the server. Every kind without a code of its own has it. */
export const SERVER_ERROR = -32000;

export const CODES: { readonly [Kind in RpcError['kind']]?: number } = {
  InvalidRequest: -32600,
  NoSuchMethod: -32601,
  InvalidArguments: -32602,
  Internal: -32603,
  Cancelled: -32800,
};

export function rpcError(kind: RpcError['kind'], message: string, details?: Partial<RpcError>): RpcError {
  return Object.assign(new RpcError(kind, message), { code: CODES[kind] ?? SERVER_ERROR }, details);
}

export function closedError(message: string, cause?: unknown): RpcError {
  const detail = (cause as Error | undefined)?.message;
  return rpcError('Closed', detail ? `${message}: ${detail}` : `${message}.`, cause ? { cause } : undefined);
}

export function serverClosed(): RpcError {
  return closedError('The server has closed');
}

/** What becomes of an error that is not declared in `errors`: a method's at a server, or a callback's at a client. */
export interface ErrorOptions {
  /** Gets each such error. By default it is printed. */
  onError?: ((error: unknown, method: string) => unknown) | undefined;
  /** Sends its message to the other end, in place of "Internal error". */
  exposeErrors?: boolean | undefined;
}

/** Tells of an error that the other end is not told of. If `onError` itself fails, that is printed. */
export function report({ onError }: ErrorOptions, error: unknown, method: string): void {
  const print = (failure: unknown): void => console.error(`dynkit/rpc, in ${method}:`, failure);
  if (onError) (async () => onError(error, method))().catch(print);
  else print(error);
}
