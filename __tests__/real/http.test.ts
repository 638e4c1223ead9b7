import { EventEmitter, once } from 'node:events';
import { createServer, Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { ServerProxy } from './proxies/http';
import { tracer } from './support/interceptors';

test('it is an instance of its classes, and prints as its target', () => {
  const target = createServer();
  const server = new ServerProxy([], target);
  expect([server instanceof Server, server instanceof EventEmitter]).toEqual([true, true]);
  expect(inspect(server)).toBe(inspect(target));
});

test('it serves, its events arrive, and a method that returns this gives the proxy', async () => {
  const { tracing, seen } = tracer();
  const server = new ServerProxy(tracing, createServer());
  const chained = server
    .setTimeout(60_000)
    .on('request', (request, response) => response.end(request.url))
    .listen({ port: 0, host: '127.0.0.1' });
  expect(chained).toBe(server);
  expect(seen).toEqual(['setTimeout', 'on', 'listen']);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  expect(await (await fetch(`http://127.0.0.1:${port}/tea`)).text()).toBe('/tea');
  await server[Symbol.asyncDispose]();
  expect([server.listening, server.timeout]).toEqual([false, 60_000]);
});
