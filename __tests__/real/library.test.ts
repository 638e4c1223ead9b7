import { NestFactory } from '@nestjs/core';
import { Module } from '@nestjs/common';
import { BrokenCircuitError, circuitBreaker, ConsecutiveBreaker, handleAll } from 'cockatiel';
import type { Interceptor } from 'dynkit';
import { Pool } from 'pg';
import { expect, test } from 'vitest';
import { PoolProxy } from './proxies/pg';
import { POSTGRES } from './support/addresses';

test("a circuit breaker and a container's factory plug in as the manual shows", async () => {
  const breaker = circuitBreaker(handleAll, { halfOpenAfter: 600_000, breaker: new ConsecutiveBreaker(2) });
  const guarding: Interceptor = { callAsync: (invocation) => breaker.execute(() => invocation.proceed()) };
  const target = new Pool(POSTGRES);
  class App {}
  Module({ providers: [{ provide: Pool, useFactory: () => new PoolProxy(guarding, target) }] })(App);
  const app = await NestFactory.createApplicationContext(App, { logger: false, abortOnError: false });

  const pool = app.get(Pool);
  for (const text of ['nonsense', 'more nonsense'])
    await expect(pool.query(text)).rejects.toThrow('syntax error');
  await expect(pool.query('select 1')).rejects.toThrow(BrokenCircuitError);
  await Promise.all([app.close(), target.end()]);
});
