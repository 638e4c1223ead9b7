import { once } from 'node:events';
import { type Interceptor, only } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';
import { Pool, type PoolClient } from 'pg';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PoolProxy } from './proxies/pg';
import { POSTGRES } from './support/addresses';
import { retry, tracer } from './support/interceptors';

function connect(): Pool {
  const pool = new Pool(POSTGRES);
  onTestFinished(() => pool.end());
  return pool;
}

test('query has a promise form and a callback form', async () => {
  const forms: boolean[] = [];
  const noteForm: Interceptor = (invocation) => (forms.push(invocation.isAsync), invocation.proceed());
  const pool = new PoolProxy(only(['query'], noteForm), connect());
  expect((await pool.query('select 1 as n')).rows).toEqual([{ n: 1 }]);
  expect((await pool.query('select $1::int as n', [2])).rows).toEqual([{ n: 2 }]);
  expect((await pool.query({ text: 'select 3', rowMode: 'array' })).rows).toEqual([[3]]);
  const rows = new Promise((resolve) => pool.query('select 4 as n', (_, result) => resolve(result.rows)));
  expect(await rows).toEqual([{ n: 4 }]);
  expect(forms).toEqual([true, true, true, false]);
  expect([pool instanceof Pool, pool.totalCount]).toEqual([true, 1]);
});

test('a query is retried after its connection is killed', async () => {
  const { tracing, seen } = tracer();
  const pool = new PoolProxy([only(['query'], retry), tracing], connect());
  await pool.query('create sequence attempts');
  const killsItselfOnce = `select case nextval('attempts')
    when 1 then pg_terminate_backend(pg_backend_pid())::text || pg_sleep(60) else 'survived' end as fate`;
  expect((await pool.query(killsItselfOnce)).rows).toEqual([{ fate: 'survived' }]);
  expect(seen).toEqual(['query', 'query', 'query']);
});

test('events reach listeners', async () => {
  const pool = new PoolProxy([], connect());
  const onConnect = vi.fn();
  expect(pool.on('connect', onConnect)).toBe(pool);
  await Promise.all([once(pool, 'acquire'), pool.query('select 1')]);
  expect(onConnect).toHaveBeenCalledOnce();
});

test('a transaction runs on one client, which can be proxied in turn', async () => {
  const { tracing, seen } = tracer();
  const ClientProxy = dynamic_proxy<PoolClient>();
  const pool = new PoolProxy(tracing, connect());
  await pool.query('create table notes (text text)');
  const client = new ClientProxy(tracing, await pool.connect());
  for (const end of ['rollback', 'commit']) {
    await client.query('begin');
    await client.query('insert into notes values ($1)', [end]);
    await client.query(end);
  }
  client.release();
  expect((await pool.query('select text from notes')).rows).toEqual([{ text: 'commit' }]);
  expect(seen).toEqual(['query', 'connect', ...Array(6).fill('query'), 'release', 'query']);
});
