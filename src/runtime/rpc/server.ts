// The calls that one object answers on one connection.
import { SERVER, type ServerTable } from '../call/link.js';
import { type DynamicCalls, SELF_TYPES, type SelfType } from '../call/types.js';
import { invalidArgument } from '../errors.js';
import { isObject } from '../objects.js';
import { A_BOOLEAN, A_FUNCTION, checkOptions, oneOf, type OptionRules } from '../options.js';
import { type ErrorOptions, report, type RpcError, serverClosed } from './error.js';
import { LIMIT_RULES, limitError, type Limits } from './limits.js';
import { errorText, type Id, type Party, type Peer, type Reply } from './peer.js';
import { type CallHost, type Methods, ServedCall } from './served-call.js';
import { refusal } from './wire-errors.js';

/** The options of `serve`, and of `handler`, whose `context` is given the request. */
export interface ServerOptions<ContextArgs extends unknown[] = []> extends Limits, ErrorOptions {
  /** Gives each call its `Context`, or a promise of it. If it throws, the method does not run. */
  context?: ((...args: ContextArgs) => unknown) | undefined;
  /** The highest level of method that clients reach. The default is `'mut'`. */
  access?: SelfType | undefined;
}

/** What `serve` and `handler` work out once. */
export interface Service extends Methods {
  readonly options: Limits;
  readonly names: ReadonlySet<string>;
}

export function serviceOf(
  owner: string,
  calls: DynamicCalls<any, any>,
  target: unknown,
  options: ServerOptions<any>,
): Service {
  const rules: OptionRules<ServerOptions> = {
    context: A_FUNCTION,
    access: oneOf(...SELF_TYPES),
    onError: A_FUNCTION,
    exposeErrors: A_BOOLEAN,
    ...LIMIT_RULES,
  };
  const table = (calls as { [SERVER]?: ServerTable } | undefined)?.[SERVER];
  if (!table) invalidArgument(`${owner}: the first argument must be what dynamic_call<T>() gives.`);
  if (!isObject(target))
    invalidArgument(`${owner}: the second argument must be the object that answers the calls.`);
  checkOptions(owner, options, rules);
  const { access = 'mut', onError, exposeErrors } = options;
  const call = table.caller(SELF_TYPES.indexOf(access));
  const self = access === 'static' && typeof target === 'object' ? target.constructor : target;
  return {
    options,
    names: new Set(calls.methods().map(({ name }) => name)),
    policy: { errors: table.errors, onError, exposeErrors },
    invoke: (method, params, context, link) => call(self, method, params, context, link),
  };
}

/** How long disposal waits for a generator that is itself waiting. One that ignores its signal may never go on. */
const STREAM_GRACE_MILLISECONDS = 1000;

export class Server implements Party, CallHost {
  readonly options: Limits;
  readonly names: ReadonlySet<string>;
  closing: RpcError | undefined;
  readonly #calls = new Set<ServedCall>();
  #wakeDisposal: (() => void) | undefined;

  constructor(
    readonly service: Service,
    readonly peer: Peer,
    readonly context: () => unknown,
  ) {
    this.options = service.options;
    this.names = service.names;
  }

  start(method: string, params: unknown, id: Id | undefined, reply: Reply): void {
    const { peer } = this;
    if (this.closing) return reply(errorText(id, refusal(this.closing)));
    if (this.#calls.size >= peer.limits.maxOpenCalls) {
      const error = limitError(peer.limits, 'maxOpenCalls');
      // Nobody else would learn that a notification was lost.
      if (id === undefined) report(this.service.policy, error, method);
      return reply(errorText(id, refusal(error)));
    }
    const call = new ServedCall(this, method, id, reply);
    this.#calls.add(call);
    peer.whenWritable(() => call.run(params));
  }

  release(call: ServedCall): void {
    this.#calls.delete(call);
    this.#wakeDisposal?.();
  }

  closed(error: RpcError): void {
    if ((error.cause as RpcError | undefined)?.kind === 'LimitExceeded')
      report(this.service.policy, error.cause, 'a connection');
    for (const call of this.#calls) call.cancel(error);
  }

  async dispose(): Promise<void> {
    this.closing = serverClosed();
    for (const call of this.#calls) if (call.isStream) call.cancel(this.closing);
    this.peer.flush();
    const timer = setTimeout(() => {
      for (const call of this.#calls) if (call.awaitsItem) this.release(call);
    }, STREAM_GRACE_MILLISECONDS);
    while (this.#calls.size > 0) await new Promise<void>((wake) => (this.#wakeDisposal = wake));
    clearTimeout(timer);
    this.peer.leave(this);
  }
}
