// One interface makes both ends of a JSON-RPC service: `dynamic_call` the server, and `dynamic_proxy` the client.
import { once } from 'node:events';
import { JSONRPCErrorException } from 'json-rpc-2.0';
import { MemoryCalendar } from './calendar';
import { CalendarClient, connect } from './client';
import { serve } from './server';

function report(error: unknown): void {
  if (!(error instanceof JSONRPCErrorException)) throw error;
  console.log(`Error ${error.code}: ${error.message}`);
  for (const issue of error.data ?? []) console.log(`  ${issue.message}`);
}

async function main(): Promise<void> {
  const sessions = new Map([['token-of-ada', { name: 'Ada' }]]);
  const server = serve(new MemoryCalendar(), sessions).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const address = server.address();
    if (typeof address !== 'object' || !address) throw new Error('The server has no port.');
    const url = `http://127.0.0.1:${address.port}`;
    const rpc = connect(url, 'token-of-ada');
    const calendar = new CalendarClient(rpc);
    console.log(`Signed in as ${await calendar.whoAmI()}`);

    const start = new Date('2030-05-01T09:00:00Z');
    await calendar.meetings.book('Planning', start);
    for (const meeting of await calendar.meetings.after(new Date('2030-01-01')))
      console.log(`${meeting.title} starts at`, meeting.start, `(a Date: ${meeting.start instanceof Date})`);

    await calendar.meetings.book('Review', start).catch(report);
    await calendar.meetings.book('', start, ['bob@example.com', 'carol']).catch(report);
    // A client without types can send anything.
    await rpc.request('meetings.book', { title: 'Review', start: '2030-02-30' }).then(undefined, report);
    await rpc.request('meetings.book', ['Review']).then(undefined, report);
    await rpc.request('meetings.constructor', []).then(undefined, report);
    await connect(url)
      .request('whoAmI', { user: { name: 'Ada' } })
      .then(undefined, report);
  } finally {
    server.close();
  }
}

void main();
