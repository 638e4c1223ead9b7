// A dependency of the application, which brings its own version of the tracing library.
import { setTimeout } from 'node:timers/promises';
import { event, span } from 'tracing';

export function query(sql: string): Promise<void> {
  return span('database', async () => {
    event(sql);
    await setTimeout(1);
    event('1 row');
  });
}
