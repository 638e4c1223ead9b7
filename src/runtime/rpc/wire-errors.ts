// Errors as JSON-RPC carries them, in both directions.
import type { DynamicCallError } from '../call/error.js';
import type { DeclaredErrors } from '../call/link.js';
import type { CodecError } from '../codec/error.js';
import type { Issue } from '../codec/types.js';
import { CODES, type ErrorOptions, report, type RpcError, rpcError, SERVER_ERROR } from './error.js';
import {
  type Answer,
  INTERNAL_ERROR,
  METHOD_NOT_FOUND,
  type RpcRequest,
  type WireError,
} from './messages.js';

/** Other servers give other meanings to our codes for these, so `data` names them. */
const NAMED_KINDS: readonly unknown[] = ['Closed', 'LimitExceeded', 'MissingContext'];

/** For an error that is written to be read by the other end. */
export function refusal(error: RpcError | DynamicCallError): WireError {
  const { code, message, kind, issues } = error;
  return { code, message, data: { kind, issues } };
}

/** What becomes of an error that the user's code threw. */
export interface ErrorPolicy extends ErrorOptions {
  readonly errors?: DeclaredErrors | undefined;
}

/** The position of the nearest class that `error` is an instance of, or -1. */
export function declaredAt([classes]: DeclaredErrors = [[], []], error: unknown): number {
  return classes.reduce(
    (best, Class, at) =>
      error instanceof Class && (best < 0 || Class.prototype instanceof classes[best]!) ? at : best,
    -1,
  );
}

function encodeDeclared(errors: DeclaredErrors | undefined, error: any): WireError | undefined {
  const spec = errors?.[1][declaredAt(errors, error)];
  if (!spec) return undefined;
  const entries = spec.fields.flatMap(([key, encode]) => {
    const json = encode(error[key]);
    return error[key] === undefined ? [] : [[key, json]];
  });
  const data = { class: spec.name, name: String(error.name), fields: Object.fromEntries(entries) };
  return { code: SERVER_ERROR, message: String(error.message), data };
}

/** A declared error crosses, if an answer is due. Any other is reported at this end, and its text stays here. */
export function encodeError(policy: ErrorPolicy, error: unknown, { id, method }: RpcRequest): WireError {
  try {
    const declared = id !== undefined && encodeDeclared(policy.errors, error);
    // A field of an unknown type may have a `toJSON` that throws.
    if (declared) return JSON.parse(JSON.stringify(declared)) as WireError;
  } catch (misfit) {
    report(policy, misfit, method);
  }
  report(policy, error, method);
  const text = typeof error === 'string' ? error : (error as Error | undefined)?.message;
  return policy.exposeErrors && typeof text === 'string'
    ? { ...INTERNAL_ERROR, message: text }
    : INTERNAL_ERROR;
}

/** The issues of a value that a codec refused, with paths and messages that start at `root`. */
export function issuesUnder(root: string, error: unknown): Issue[] {
  return ((error as CodecError).issues ?? []).map(({ path, message, rule }) => {
    const rest = message.replace(/^The value|^Item (?=\[)/, '');
    return { path: [root, ...path], message: rest === message ? `${root}.${rest}` : root + rest, rule };
  });
}

export function invalidResponse(method: string, sent: string, details?: Partial<RpcError>): RpcError {
  return rpcError('InvalidResponse', `Method "${method}": the other end sent ${sent}.`, details);
}

/** Decodes what the other end has sent. The error leaves the value out, which may be a secret. */
export function received<T>(method: string, root: string, decode: (json: any) => T, json: unknown): T {
  try {
    return decode(json);
  } catch (misfit) {
    const { expected = 'value', path = [] } = misfit as Partial<CodecError>;
    const issues = issuesUnder(root, misfit);
    throw invalidResponse(method, `no valid ${expected} at ${[root, ...path].join('.')}`, { issues });
  }
}

/** The class's constructor does not run, since nothing says what arguments it took. */
function decodeDeclared([classes, specs]: DeclaredErrors, { message, data }: any): Error | undefined {
  const at = specs.findIndex(({ name }) => name === data?.class);
  if (at < 0) return undefined;
  const error: Error = Reflect.construct(Error, [message], classes[at]!);
  const define = (key: string, value: unknown, enumerable: boolean): unknown =>
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  // A `DOMException` has no name to read unless its constructor has run.
  if (typeof data.name === 'string') define('name', data.name, false);
  for (const [key, , decode] of specs[at]!.fields) {
    const isSent = Object.hasOwn(data.fields ?? {}, key);
    const value = decode(isSent ? data.fields[key] : undefined);
    if (isSent || value !== undefined) define(key, value, true);
  }
  return error;
}

/** The JSON of the result that a response holds. If it holds an error, this throws that. */
export function resultIn({ result, error }: Answer, { errors }: ErrorPolicy, method: string): unknown {
  if (error == null) return result;
  const { code, message, data } = error as { code: number; message: unknown; data?: any };
  if (!Number.isInteger(code) || typeof message !== 'string')
    throw invalidResponse(method, 'an error without a code or a message');
  const declared = errors && received(method, data?.class, (json) => decodeDeclared(errors, json), error);
  if (declared) throw declared;
  const kindOfCode = Object.entries(CODES).find(([, known]) => known === code)?.[0];
  const kind = NAMED_KINDS.includes(data?.kind) ? data.kind : (kindOfCode ?? 'Other');
  throw rpcError(kind, message === METHOD_NOT_FOUND.message ? `${message}: ${method}` : message, {
    code,
    ...(data !== undefined && { data }),
    ...(Array.isArray(data?.issues) && { issues: data.issues }),
  });
}
