import { query } from 'database';
import { event, eventCount, span, subscribe } from 'tracing';

subscribe(({ spans, message }) => console.log(`  [${spans.join(' > ')}] ${message}`));

void span('GET /users/7', async () => {
  event('started');
  await query('select * from users where id = 7');
  event('finished');
  console.log(`  ${eventCount()} of 4 events were seen.`);
});
