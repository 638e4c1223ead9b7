import { compatibility_check, thread_local } from 'dynkit/macro';
import { driver } from './driver.js';

compatibility_check({ protocol: 1 });

const audit = thread_local(() => ({ level: 1 }));
const debug = thread_local(() => ({ level: 4 }));

export { operations } from './driver.js';
export const run = driver(audit, debug);
