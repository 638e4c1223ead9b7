import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { only } from 'dynkit';
import Stripe from 'stripe';
import { afterAll, describe, expect, test } from 'vitest';
import { StripeProxy } from './proxies/stripe';
import { WholeStripeProxy } from './proxies/stripe-whole';
import { retry, tracer } from './support/interceptors';

/** Makes an object for each POST, and lists three customers, one to a page. */
const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url!, 'http://127.0.0.1');
  const next = Number(searchParams.get('starting_after')?.at(-1) ?? 0) + 1;
  const page = { object: 'list', data: [{ id: `cus_${next}` }], has_more: next < 3 };
  response.setHeader('content-type', 'application/json');
  response.end(JSON.stringify(request.method === 'POST' ? { id: `made at ${pathname}` } : page));
});
await once(server.listen(0, '127.0.0.1'), 'listening');
afterAll(() => void server.close().closeAllConnections());

const { port } = server.address() as AddressInfo;
const client = new Stripe('sk_test_placeholder', {
  host: '127.0.0.1',
  port,
  protocol: 'http',
  telemetry: false,
});

describe.each([
  ['named groups', StripeProxy],
  ['every group', WholeStripeProxy],
])('with %s', (_, Class) => {
  test('a call is traced with its path', async () => {
    const { tracing, seen } = tracer();
    const stripe = new Class([tracing, only(['customers.create'], retry)], client);
    expect((await stripe.customers.create({ name: 'Ada' })).id).toBe('made at /v1/customers');
    expect((await stripe.checkout.sessions.create({ mode: 'setup' })).id).toBe(
      'made at /v1/checkout/sessions',
    );
    expect(seen).toEqual(['customers.create', 'checkout.sessions.create']);
  });

  test('a list still pages by itself', async () => {
    const { tracing, seen } = tracer();
    const stripe = new Class([tracing, retry], client);
    const ids: string[] = [];
    for await (const { id } of stripe.customers.list({ limit: 1 })) ids.push(id);
    expect(ids).toEqual(['cus_1', 'cus_2', 'cus_3']);
    expect(await stripe.customers.list().autoPagingToArray({ limit: 2 })).toHaveLength(2);
    expect(seen).toEqual(['customers.list', 'customers.list']);
  });
});
