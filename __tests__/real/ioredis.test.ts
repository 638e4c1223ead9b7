import type { Interceptor } from 'dynkit';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { RedisProxy } from './proxies/ioredis';
import { REDIS } from './support/addresses';
import { retry, tracer } from './support/interceptors';

function connect(...interceptors: Interceptor[]): Redis {
  const redis = new Redis(REDIS);
  onTestFinished(() => redis.disconnect());
  return new RedisProxy(interceptors, redis);
}

test('its hundreds of commands are there, and run', async () => {
  const { tracing, seen } = tracer();
  const redis = connect(tracing, retry);
  expect(RedisProxy.members.filter(({ isAsync }) => isAsync).length).toBeGreaterThan(300);
  expect(await redis.set('tea', 3, 'EX', 60, 'NX')).toBe('OK');
  expect(await redis.getBuffer('tea')).toEqual(Buffer.from('3'));
  expect(await redis.zadd('ranks', 2, 'b', 1, 'a')).toBe(2);
  expect(await redis.zrangebyscore('ranks', 0, 9, 'WITHSCORES')).toEqual(['a', '1', 'b', '2']);
  expect(await new Promise((resolve) => redis.del('tea', 'ranks', (_, count) => resolve(count)))).toBe(2);
  expect(seen).toEqual(['set', 'getBuffer', 'zadd', 'zrangebyscore', 'del']);
  expect([redis instanceof Redis, redis.status]).toEqual([true, 'ready']);
});

test('the overload that was called is the one described', async () => {
  const names: (readonly string[])[] = [];
  const redis = connect((invocation) => (names.push(invocation.argNames), invocation.proceed()));
  await redis.set('a', 1, 'EX', 60);
  await redis.set('a', 1, 'PX', 60_000);
  expect(names.map((list) => list[3])).toEqual(['seconds', 'milliseconds']);
});

test('a pipeline and a transaction run', async () => {
  const { tracing, seen } = tracer();
  const redis = connect(tracing, retry);
  expect(await redis.pipeline().set('n', 1).incr('n').exec()).toEqual([
    [null, 'OK'],
    [null, 2],
  ]);
  expect(await redis.multi().incr('n').exec()).toEqual([[null, 3]]);
  expect(seen).toEqual(['pipeline', 'multi']);
});
