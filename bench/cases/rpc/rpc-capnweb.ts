import { MessageChannel, Worker, workerData } from 'node:worker_threads';
import { newMessagePortRpcSession, RpcTarget } from 'capnweb';
import { runner } from './in-flight.js';
import { type Order, RealShop, type Shipment } from './shop.js';

class ShopTarget extends RpcTarget {
  readonly #shop = new RealShop();

  place(order: Order): number {
    return this.#shop.place(order);
  }

  ship(shipment: Shipment): number {
    return this.#shop.ship(shipment);
  }
}

function connect() {
  const { port1, port2 } = new MessageChannel();
  new Worker(new URL(import.meta.url), { workerData: port2, transferList: [port2] });
  return newMessagePortRpcSession<ShopTarget>(port1);
}

export { operations } from './in-flight.js';
export const run = workerData ? newMessagePortRpcSession(workerData, new ShopTarget()) : runner(connect());
