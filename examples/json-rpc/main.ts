// One interface makes both ends of a JSON-RPC service: `dynamic_call` the server, and `dynamic_proxy` the client.
import { once } from 'node:events';
import { JSONRPCErrorException } from 'json-rpc-2.0';
import { MemoryCalendar } from './calendar';
import { CalendarClient, connect } from './client';
import { serve } from './server';

function report(error: unknown): void {
  if (!(error instanceof JSONRPCErrorException)) throw error;
  console.log(`Error ${error.code}: ${error.message}`);
}

async function main(): Promise<void> {
  const server = serve(new MemoryCalendar()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const address = server.address();
    if (typeof address !== 'object' || !address) throw new Error('The server has no port.');
    const rpc = connect(`http://127.0.0.1:${address.port}`);
    const calendar = new CalendarClient(rpc);

    const start = new Date('2030-05-01T09:00:00Z');
    await calendar.book('Planning', start);
    for (const meeting of await calendar.after(new Date('2030-01-01')))
      console.log(`${meeting.title} starts at`, meeting.start, `(a Date: ${meeting.start instanceof Date})`);

    await calendar.book('Review', start).catch(report);
    // A client without types can send anything.
    await rpc.request('book', { title: 'Review', start: '2030-02-30' }).then(undefined, report);
    await rpc.request('book', ['Review']).then(undefined, report);
    await rpc.request('constructor', []).then(undefined, report);
  } finally {
    server.close();
  }
}

void main();
