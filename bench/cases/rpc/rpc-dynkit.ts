import { parentPort, Worker } from 'node:worker_threads';
import type { Remote } from 'dynkit';
import { dynamic_call, dynamic_proxy } from 'dynkit/macro';
import { connect, serve } from 'dynkit/rpc';
import { runner } from './in-flight.js';
import { RealShop, type Shop } from './shop.js';

const Client = dynamic_proxy<Remote<Shop>>({ codecs: true });

export { operations } from './in-flight.js';
export const run = parentPort
  ? serve(dynamic_call<Shop>(), new RealShop(), parentPort)
  : runner(connect(Client, new Worker(new URL(import.meta.url))));
