import { parentPort, Worker } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { runner } from './in-flight.js';
import { RealShop, type Shop } from './shop.js';

const shop = new RealShop();
const functions: Shop = { place: (order) => shop.place(order), ship: (shipment) => shop.ship(shipment) };
const port = parentPort ?? new Worker(new URL(import.meta.url));

export { operations } from './in-flight.js';
export const run = runner(
  createBirpc<Shop, Shop>(functions, {
    post: (data) => port.postMessage(data),
    on: (take) => port.on('message', take),
  }),
);
