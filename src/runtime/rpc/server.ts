// The calls that one object answers on one connection.
import { type Link, SERVER, type ServerTable } from '../call/link.js';
import { type DynamicCalls, SELF_TYPES, type SelfType } from '../call/types.js';
import { invalidArgument } from '../errors.js';
import { isObject } from '../objects.js';
import { A_BOOLEAN, A_FUNCTION, checkOptions, oneOf, type OptionRules } from '../options.js';
import { closedError, report, type RpcError } from './error.js';
import { LIMIT_RULES, limitError, type Limits } from './limits.js';
import { errorText, type Id, type Party, type Peer, type Reply } from './peer.js';
import { type CallHost, ServedCall } from './served-call.js';
import { type ErrorPolicy, refusal } from './wire-errors.js';

/** The options of `serve`, and of `handler`, whose `context` is given the request. */
export interface ServerOptions<ContextArgs extends unknown[] = []> extends Limits {
  /** Gives each call its `Context`, or a promise of it. If it throws, the method does not run. */
  context?: ((...args: ContextArgs) => unknown) | undefined;
  /** The highest level of method that clients reach. The default is `'mut'`. */
  access?: SelfType | undefined;
  /** Gets each error that is not declared in `errors`. By default it is printed. */
  onError?: ((error: unknown, method: string) => unknown) | undefined;
  /** Sends the message of such an error to the client, in place of "Internal error". */
  exposeErrors?: boolean | undefined;
}

/** What `serve` and `handler` work out once. */
export interface Service {
  readonly options: Limits;
  readonly names: ReadonlySet<string>;
  readonly policy: ErrorPolicy;
  invoke(this: void, method: string, params: unknown, context: unknown, link: Link): unknown;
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

/** How long disposal waits for the streams that it has ended. A generator that ignores its signal may never end. */
const STREAM_GRACE_MILLISECONDS = 1000;

export class Server implements Party, CallHost {
  readonly options: Limits;
  readonly names: ReadonlySet<string>;
  readonly policy: ErrorPolicy;
  readonly invoke: Service['invoke'];
  closing: RpcError | undefined;
  readonly #calls = new Set<ServedCall>();
  #onRelease: (() => void) | undefined;
  #disposal: Promise<void> | undefined;

  constructor(
    service: Service,
    readonly peer: Peer,
    readonly context: () => unknown,
  ) {
    this.options = service.options;
    this.names = service.names;
    this.policy = service.policy;
    this.invoke = service.invoke;
  }

  start(method: string, params: unknown, id: Id | undefined, reply: Reply): void {
    const { peer } = this;
    if (this.closing) return reply(errorText(id, refusal(this.closing)));
    if (this.#calls.size >= peer.limits.maxOpenCalls) {
      const error = limitError('Too many calls are open', peer.limits, 'maxOpenCalls');
      // Nobody else would learn that a notification was lost.
      if (id === undefined) report(this.policy.onError, error, method);
      return reply(errorText(id, refusal(error)));
    }
    const call = new ServedCall(this, method, id, reply);
    this.#calls.add(call);
    peer.whenWritable(() => call.run(params));
  }

  release(call: ServedCall): void {
    this.#calls.delete(call);
    this.#onRelease?.();
  }

  closed(error: RpcError): void {
    if ((error.cause as RpcError | undefined)?.kind === 'LimitExceeded')
      report(this.policy.onError, error.cause, 'a connection');
    for (const call of this.#calls) call.cancel(error);
  }

  dispose(): Promise<void> {
    return (this.#disposal ??= this.#dispose());
  }

  async #dispose(): Promise<void> {
    const closing = (this.closing = closedError('The server has closed'));
    for (const call of this.#calls) if (call.isStream) call.cancel(closing);
    let isGraceOver = false;
    const timer = setTimeout(() => {
      isGraceOver = true;
      this.peer.flush();
      this.#onRelease?.();
    }, STREAM_GRACE_MILLISECONDS);
    const isBusy = (): boolean => {
      for (const call of this.#calls) if (!call.isStream || !isGraceOver) return true;
      return false;
    };
    while (isBusy()) await new Promise<void>((resolve) => (this.#onRelease = resolve));
    clearTimeout(timer);
    this.peer.leave(this);
  }
}
