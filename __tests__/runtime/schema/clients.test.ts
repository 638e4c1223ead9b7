// Real libraries take our schemas as they are. All of it runs in memory.
import { sValidator } from '@hono/standard-validator';
import { Client } from '@modelcontextprotocol/client';
import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server';
import { initTRPC } from '@trpc/server';
import { Decimal } from 'decimal.js';
import type { Context, CustomCodec } from 'dynkit';
import { dynamic_call, schema_of } from 'dynkit/macro';
import { Hono } from 'hono';

const decimal: CustomCodec<Decimal, string> = { encode: String, decode: (text) => new Decimal(text) };

interface Order {
  /** Where we write to. @format email */ email: string;
  /** @integer @minimum 1 @default 1 */ count: number;
  price: Decimal;
  due?: Date;
}

const Order = schema_of<Order>({ with: [decimal], unknownKeys: 'refuse' });
const good = { email: 'ada@example.com', price: '19.99', due: '2030-01-01T00:00:00Z' };
const bad = { email: 'ada', count: 0, price: 'free' };
const BAD_PATHS = [['email'], ['count'], ['price']];
const summary = ({ price, count, due }) => `${price.times(count + 1)} in ${due.getUTCFullYear()}`;

test('tRPC', async () => {
  const t = initTRPC.create();
  const router = t.router({ order: t.procedure.input(Order).mutation(({ input }) => summary(input)) });
  const caller = t.createCallerFactory(router)({});
  expect(await caller.order(good)).toBe('39.98 in 2030');
  const error = await caller.order(bad).catch((thrown) => thrown);
  expect(error.code).toBe('BAD_REQUEST');
  expect(error.cause.issues.map(({ path }) => path)).toEqual(BAD_PATHS);
});

test('Hono', async () => {
  const app = new Hono().post('/', sValidator('json', Order), (c) => c.text(summary(c.req.valid('json'))));
  const post = (json) =>
    app.request('/', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(json),
    });
  expect(await (await post(good)).text()).toBe('39.98 in 2030');
  const refusal = await post(bad);
  expect(refusal.status).toBe(400);
  expect((await refusal.json()).error.map(({ path }) => path)).toEqual(BAD_PATHS);
});

describe('MCP', () => {
  interface Shop {
    orders: {
      /** Places an order. */
      place(user: Context<string>, order: Order): { buyer: string; total: Decimal; due?: Date };
    };
    ping(): { at: [number, number] };
  }
  const shop = {
    orders: { place: (buyer, { price, count, due }) => ({ buyer, total: price.times(count), due }) },
    ping: () => ({ at: [1, 2] }),
  };
  const calls = dynamic_call<Shop>({ validate: true, nested: true, flatten: true, with: [decimal] });
  const client = new Client({ name: 'test', version: '1.0.0' });

  beforeAll(async () => {
    const server = new McpServer({ name: 'shop', version: '1.0.0' });
    for (const { name, description, params, result } of calls.methods()) {
      server.registerTool(name, { description, inputSchema: params, outputSchema: result }, async (args) => ({
        content: [],
        structuredContent: await calls.callDynamic(shop, name, args, 'ada'),
      }));
    }
    const [near, far] = InMemoryTransport.createLinkedPair();
    await Promise.all([server.connect(far), client.connect(near)]);
  });
  afterAll(() => client.close());

  test('a client lists the tools', async () => {
    const { tools } = await client.listTools();
    expect(tools.map(({ name }) => name)).toEqual(['ping', 'orders.place']);
    expect(tools[1]).toMatchObject({
      description: 'Places an order.',
      inputSchema: {
        required: ['email', 'price'],
        properties: {
          email: { format: 'email', description: 'Where we write to.' },
          count: { type: 'integer', minimum: 1, default: 1 },
          price: { type: 'string' },
        },
      },
      outputSchema: { required: ['buyer', 'total'] },
    });
  });

  test('a client calls them', async () => {
    const placed = await client.callTool({
      name: 'orders.place',
      arguments: { ...good, count: 3, user: 'root' },
    });
    expect(placed.structuredContent).toEqual({
      buyer: 'ada',
      total: '59.97',
      due: '2030-01-01T00:00:00.000Z',
    });
    expect((await client.callTool({ name: 'ping' })).structuredContent).toEqual({ at: [1, 2] });
  });

  test('a client reads every issue', async () => {
    const { isError, content } = await client.callTool({ name: 'orders.place', arguments: bad });
    expect(isError).toBe(true);
    expect(content[0].text).toMatch(/email.*count.*price/s);
  });
});
