import typia from 'typia';
import { dispatcher, driver } from './driver.js';
import type { Order, Shipment } from './shop.js';

export { operations } from './driver.js';
export const { run, outcome } = driver(
  dispatcher(typia.misc.createAssertClone<Order>(), typia.misc.createAssertClone<Shipment>()),
);
