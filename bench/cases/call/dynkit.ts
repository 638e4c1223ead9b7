import { dynamic_call } from 'dynkit/macro';
import { driver } from './driver.js';
import type { Shop } from './shop.js';

const ShopCalls = dynamic_call<Shop>();

export { operations } from './driver.js';
export const { run, outcome } = driver((shop, name, args) => ShopCalls.callDynamic(shop, name, args));
