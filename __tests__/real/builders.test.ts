// A query builder runs when its `then` is called, so a host must hand it back untouched.
import { eq } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { integer, type PgDelete, pgTable } from 'drizzle-orm/pg-core';
import { dyn_inventory } from 'dynkit/macro';
import knex, { type Knex } from 'knex';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { POSTGRES } from './support/addresses';

const sql = knex({ client: 'pg', connection: POSTGRES });
const orm = drizzle({ connection: POSTGRES });
const users = pgTable('hook_users', { tenant: integer() });

interface Hooks {
  scope?(query: Knex.QueryBuilder): Knex.QueryBuilder;
  scopeOrm?(query: PgDelete): PgDelete;
  inspect?(query: Knex.QueryBuilder): void;
  inspectOrm?(query: PgDelete): void;
}

const Plugins = dyn_inventory<Hooks, { name: string }>({ key: 'name', hooks: true });
Plugins.register({ name: 'audit' }, () => ({
  scope: (query) => query,
  scopeOrm: (query) => query,
  inspect: (query) => query.clone(),
  inspectOrm: (query) => query.returning(),
}));
Plugins.register({ name: 'tenant' }, () => ({
  scope: (query) => query.where('tenant', 1),
  scopeOrm: (query) => query.where(eq(users.tenant, 1)),
}));

const tenants = (): Promise<number[]> => sql('hook_users').orderBy('tenant').pluck('tenant');

beforeEach(async () => {
  await sql.raw('drop table if exists hook_users; create table hook_users as values (1), (2)');
  await sql.raw('alter table hook_users rename column1 to tenant');
});
afterAll(() => Promise.all([sql.destroy(), orm.$client.end()]));

test.each([{}, { profile: true, hookTimeout: 1000 }])(
  "knex's builder comes back unrun, with %j",
  async (options) => {
    await using host = await Plugins.start(options);
    host.all.inspect(sql('hook_users').del());
    await host.parallel.inspect(sql('hook_users').del());
    const all: Knex.QueryBuilder[] = await host.parallel.scope(sql('hook_users').del());
    const query: Knex.QueryBuilder = host.waterfall.scope(sql('hook_users').del());
    expect([all.length, query.toQuery(), await tenants()]).toEqual([
      2,
      'delete from "hook_users" where "tenant" = 1',
      [1, 2],
    ]);
    await query;
    expect(await tenants()).toEqual([2]);
  },
);

test("so does drizzle's, under an interceptor too", async () => {
  await using host = await Plugins.start({ intercept: () => (invocation) => invocation.proceed() });
  host.all.inspectOrm(orm.delete(users).$dynamic());
  const first: PgDelete | undefined = host.first.scopeOrm(orm.delete(users).$dynamic());
  const query: PgDelete = host.waterfall.scopeOrm(orm.delete(users).$dynamic());
  expect([first?.toSQL().sql, await tenants()]).toEqual(['delete from "hook_users"', [1, 2]]);
  await query;
  expect(await tenants()).toEqual([2]);
});
