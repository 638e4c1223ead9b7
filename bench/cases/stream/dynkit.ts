import type { Interceptor } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';
import { driver, log, type Rows, target } from './rows.js';

export { operations, outcome } from './rows.js';

const counting: Interceptor = {
  async *callStream(call) {
    log.opened++;
    try {
      yield* call.proceed();
    } finally {
      log.closed++;
    }
  },
};

export const run = driver(new (dynamic_proxy<Rows>())(counting, target));
