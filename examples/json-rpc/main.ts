// One interface makes both ends of a JSON-RPC service: `dynamic_call` the server, and `dynamic_proxy` the client.
import { serve } from '@hono/node-server';
import type { Remote } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';
import { connect, RpcError } from 'dynkit/rpc';
import { type Calendar, Taken } from './calendar';
import { answer } from './server';

const CalendarClient = dynamic_proxy<Remote<Calendar, true>>({ codecs: true, errors: [Taken] });

function report(error: unknown): void {
  if (error instanceof Taken) console.log(`${error.message} ${error.by.host} has it for ${error.by.title}.`);
  else if (error instanceof RpcError)
    console.log(`${error.kind}: ${error.issues?.[0]?.message ?? error.message}`);
  else throw error;
}

async function main(url: URL): Promise<void> {
  const calendar = connect(CalendarClient, url, { headers: { authorization: 'Bearer token-of-ada' } });
  console.log(`Signed in as ${await calendar.whoAmI()}`);

  const start = new Date('2030-05-01T09:00:00Z');
  await calendar.meetings.book('Planning', start);
  for await (const meeting of calendar.meetings.after(new Date('2030-01-01')))
    console.log(`${meeting.title} starts at`, meeting.start, `(a Date: ${meeting.start instanceof Date})`);

  await calendar.meetings.book('Review', start).catch(report);
  await calendar.meetings.book('Review', new Date(), ['bob@example.com', 'carol']).catch(report);
  await connect(CalendarClient, url).whoAmI().catch(report);

  // A client in any language can make the plain calls, and the server checks whatever it sends.
  for (const params of [{ title: '', start: '2030-02-30' }, ['Review', '2030-06-01']]) {
    const headers = { authorization: 'Bearer token-of-ada', 'content-type': 'application/json' };
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'meetings.book', params });
    console.log(await (await fetch(url, { method: 'POST', headers, body })).text());
  }
}

const server = serve({ fetch: answer, hostname: '127.0.0.1', port: 0 }, ({ port }) => {
  void main(new URL(`http://127.0.0.1:${port}`)).finally(() => server.close());
});
