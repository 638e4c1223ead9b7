import { driver, log, target } from './rows.js';

export { operations, outcome } from './rows.js';

export const run = driver({
  async *scan(count) {
    log.opened++;
    try {
      yield* target.scan(count);
    } finally {
      log.closed++;
    }
  },
  async *changes(count) {
    log.opened++;
    try {
      yield* target.changes(count);
    } finally {
      log.closed++;
    }
  },
});
