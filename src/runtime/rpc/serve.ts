import type { DynamicCalls } from '../call/types.js';
import { invalidArgument } from '../errors.js';
import { asyncDisposeSymbol } from '../symbols.js';
import type { Channel } from './channels.js';
import { Server, type ServerOptions, serviceOf } from './server.js';
import { peerOf } from './shared-peer.js';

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
  for (const { names = [] } of peer.parties)
    for (const name of names)
      if (service.names.has(name))
        invalidArgument(
          `serve: this channel has a server of the method ${name} already. Dispose of that one first.`,
        );
  const server = new Server(service, peer, () => options.context?.());
  peer.join(server);
  return { [asyncDisposeSymbol()]: () => server.dispose() };
}
