import { type Channel, transportOf } from './channels.js';
import { Peer } from './peer.js';

const peers = /* @__PURE__ */ new WeakMap<object, Peer>();

/** The one peer of a channel. With two, each would answer the requests and refuse the responses meant for the other. */
export function peerOf(channel: Channel): Peer {
  // A pair of streams is often written out afresh for each use.
  const { readable, stdin, stdout, argv } = (channel ?? {}) as Record<string, unknown>;
  const input = (argv ? stdin : stdout) ?? readable;
  const key = typeof input === 'object' && input ? input : channel;
  let peer = peers.get(key);
  if (!peer || peer.ended) peers.set(key, (peer = new Peer((receiver) => transportOf(channel, receiver))));
  return peer;
}
