// One call at the client, from its arguments to its result.
import type { ClientSignature, ClientTable, SentParameter } from '../call/link.js';
import { isPromise } from '../objects.js';
import { decodeArguments, type Encoded, encodeArguments } from './arguments.js';
import { errorText, INVALID_REQUEST, type Reply, resultText, type RpcRequest } from './messages.js';
import type { Outgoing, Peer } from './peer.js';
import { encodeError, type ErrorPolicy, invalidResponse, received, resultIn } from './wire-errors.js';

export interface Client {
  readonly policy: ErrorPolicy;
  readonly open: Set<Outgoing>;
  /** Gives the peer that is to carry a call, or throws if there is none. */
  admit(): Peer;
}

/** A call whose arguments have passed, but which has not been sent. */
export interface Prepared extends Encoded, Omit<RpcRequest, 'params'> {
  readonly signature: ClientSignature;
}

export function prepare(
  method: string,
  signatures: readonly ClientSignature[],
  args: readonly unknown[],
  choose: ClientTable['choose'],
): Prepared {
  const encode = (signature: ClientSignature, overload?: number): Prepared => ({
    method,
    signature,
    overload,
    ...encodeArguments(method, signature.parameters, args),
  });
  if (signatures.length === 1) return encode(signatures[0]!);
  const overloads = signatures.map(({ parameters }, index) => ({
    index,
    names: parameters.map((one) =>
      one.role ? (one.role === 'skip' ? undefined : `(${one.role})`) : one.name,
    ),
    hasRest: (parameters.at(-1) as SentParameter | undefined)?.isRest,
  }));
  // The server is told which, since an earlier one may take the same JSON: a `Date` and a string are both text.
  return choose!(overloads, args, ({ index }) =>
    encode(signatures[index]!, index ? index - signatures.length : undefined),
  );
}

export function throwIfAborted({ signals }: Prepared): void {
  for (const { aborted, reason } of signals) if (aborted) throw reason;
}

/** Node warns of a leak when a signal has more than ten listeners, so all the calls that share one share a listener. */
const watched = /* @__PURE__ */ new WeakMap<AbortSignal, Set<Outgoing>>();

function failAll(this: AbortSignal): void {
  for (const request of watched.get(this)!) request.fail(this.reason);
}

function watch(signal: AbortSignal, request: Outgoing): void {
  const requests = watched.get(signal) ?? new Set();
  watched.set(signal, requests.add(request));
  signal.addEventListener('abort', failAll);
  function forget(): void {
    if (requests.delete(request) && requests.size === 0) signal.removeEventListener('abort', failAll);
  }
  request.response.then(forget, forget);
}

function runCallback(
  { policy }: Client,
  { method, callbacks }: Prepared,
  { id, params }: RpcRequest,
  reply: Reply,
): void {
  const callback = callbacks.find(({ position }) => position === params.position);
  if (!callback) return reply(errorText(id, INVALID_REQUEST));
  const { run, spec } = callback;
  const values = decodeArguments(method, spec.parameters, params.args);
  async function answer(): Promise<string | undefined> {
    const result = run(...values);
    if (spec.result) return resultText(id, spec.result(await result));
    // A `void` callback may return anything, and waiting for a query builder would run it.
    if (isPromise(result)) await result;
    return resultText(id, null);
  }
  answer().then(reply, (error: unknown) => reply(errorText(id, encodeError(policy, error, { id, method }))));
}

/** Sends the call, or throws. A stream's items go to `takeItem`. */
export function sendCall(client: Client, call: Prepared, takeItem?: (item: unknown) => void): Outgoing {
  const { method, signature } = call;
  throwIfAborted(call);
  const request = client.admit().request(call, client.open, {
    item(json) {
      if (!takeItem) throw invalidResponse(method, 'a stream, and no result');
      takeItem(received(method, 'item', signature.result, json));
    },
    callback: (message, reply) => runCallback(client, call, message, reply),
  });
  for (const signal of call.signals) watch(signal, request);
  return request;
}

export async function resultOf(client: Client, call: Prepared): Promise<unknown> {
  const json = resultIn(await sendCall(client, call).response, client.policy, call.method);
  return received(call.method, 'result', call.signature.result, json);
}
