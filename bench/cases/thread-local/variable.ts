import { driver, type Logger } from './driver.js';

let audit: Logger = { level: 1 };
let debug: Logger = { level: 4 };

export { operations } from './driver.js';
export const run = driver(
  { get: () => audit, set: (logger) => void (audit = logger) },
  { get: () => debug, set: (logger) => void (debug = logger) },
);
