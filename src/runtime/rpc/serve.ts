import type { DynamicCalls } from '../call/types.js';
import { invalidArgument } from '../errors.js';
import { asyncDisposeSymbol } from '../symbols.js';
import { type Channel, peerOf } from './channels.js';
import { Server, type ServerOptions, serviceOf } from './server.js';

/**
 * Answers the JSON-RPC requests that come over `channel` with the methods of `target`. Disposing of the result ends
 * its streams, lets running calls end, and leaves the channel open.
 */
export function serve<T, Statics>(
  calls: DynamicCalls<T, Statics>,
  target: NoInfer<T>,
  channel: Channel,
  options: ServerOptions = {},
): AsyncDisposable {
  const service = serviceOf('serve', calls, target, options);
  const peer = peerOf(channel);
  const taken = [...service.names].find((name) => [...peer.parties].some(({ names }) => names?.has(name)));
  if (taken)
    invalidArgument(
      `serve: this channel has a server of the method ${taken} already. Dispose of that one first.`,
    );
  const server = new Server(service, peer, () => options.context?.());
  peer.join(server);
  let disposal: Promise<void> | undefined;
  return { [asyncDisposeSymbol()]: () => (disposal ??= server.dispose()) };
}
