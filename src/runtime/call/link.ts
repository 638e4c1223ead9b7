// What generated code and `dynkit/rpc` know of each other. A plain call has no link, and needs none of `dynkit/rpc`.
import { callError } from './error.js';
import type { chooseOverload } from './overloads.js';

export type Convert = (value: any) => any;

/** A parameter that JSON carries. `convert` encodes at the end that sends it, and decodes at the other. */
export interface SentParameter {
  readonly role?: undefined;
  readonly name: string;
  readonly convert: Convert;
  readonly isOptional?: boolean;
  /** Whether `null` is a value of its own, and so cannot stand for `undefined`. */
  readonly isNullable?: boolean;
  /** Whether it takes all further arguments, which `convert` takes as one list. */
  readonly isRest?: boolean;
  readonly callback?: CallbackSpec;
}

/** A `skip` parameter keeps its position in JSON. The others have none. */
export type ParameterSpec = SentParameter | { readonly role: 'context' | 'signal' | 'skip' };

export interface CallbackSpec {
  readonly parameters: readonly ParameterSpec[];
  /** Converts what it resolves to. It is absent if the callback returns `void`. */
  readonly result?: Convert;
}

/** One class of the option `errors`. */
export interface ErrorSpec {
  /** As it is declared, which a minifier does not change. */
  readonly name: string;
  readonly fields: readonly (readonly [key: string, encode: Convert, decode: Convert])[];
}

/** The option `errors`, and what the build found out about each of its classes. */
export type DeclaredErrors = readonly [
  classes: readonly (abstract new (...args: any[]) => Error)[],
  specs: readonly ErrorSpec[],
];

/** One call's way back to its caller. */
export interface Link {
  /** Cleared just before the method runs. An error from then on is the method's own, and no fault of the request. */
  isChecking: boolean;
  /** The overload that the caller means, counted back from the last, which is -1. */
  readonly overload: number | undefined;
  readonly signal: AbortSignal;
  /** Whether the caller can answer a callback, which it cannot over HTTP. */
  readonly canAsk: boolean;
  /** The function that stands for the caller's callback at this position of the JSON. */
  callback(position: number, spec: CallbackSpec): (...args: unknown[]) => unknown;
  /** Sends the items, and resolves when they have ended. */
  stream(source: any, encode: Convert): Promise<null>;
  /** Whether the caller waits for an answer. A notification can get neither items nor calls of a callback. */
  readonly isHeard: boolean;
}

/** Where a table of calls keeps its `ServerTable`. */
export const SERVER = '~dynkit.server';

export interface ServerTable {
  /** `granted` is the position of a level in `SELF_TYPES`. */
  caller(
    granted: number,
  ): (self: object, name: string, args: unknown, context: unknown, link: Link) => unknown;
  readonly errors: DeclaredErrors | undefined;
}

/** Where a class of proxies with codecs keeps its `ClientTable`. */
export const CLIENT = '~dynkit.client';

export interface ClientSignature {
  readonly parameters: readonly ParameterSpec[];
  /** Decodes the result, or each item of a stream. */
  readonly result: Convert;
  readonly isStream?: boolean;
}

export interface ClientTable {
  /** The overloads of each method, by its dotted name. */
  readonly methods: readonly (readonly [name: string, signatures: readonly ClientSignature[]])[];
  /** Present if a method has several, so that other clients do not carry it. */
  readonly choose?: typeof chooseOverload;
  /** A member that would have to answer at once, if there is one. */
  readonly synchronous?: string;
  readonly errors?: DeclaredErrors;
}

export function withClientTable(Class: object, table: ClientTable): object {
  return Object.defineProperty(Class, CLIENT, { value: table });
}

export function requireLink(link: Link | undefined, method: string, reason: string): Link {
  if (link?.isHeard) return link;
  const problem = `${reason}, so it needs a request with an id, through serve or handler of dynkit/rpc.`;
  throw callError('NeedsConnection', method, problem);
}

/** Without a link nobody can cancel the call, so the signal never fires. */
export function signalOf(link: Link | undefined): AbortSignal {
  return (link ?? new AbortController()).signal;
}

/** JSON has `true` for a callback that the caller gave. */
export function callbackOf(
  link: Link | undefined,
  method: string,
  position: number,
  given: unknown,
  spec: CallbackSpec,
): unknown {
  if (given !== true) return given;
  const caller = requireLink(link, method, 'it takes a callback');
  if (caller.canAsk || !spec.result) return caller.callback(position, spec);
  const problem =
    'its callback returns a promise, which HTTP cannot carry. Use a channel, such as a WebSocket.';
  throw callError('NeedsConnection', method, problem);
}
