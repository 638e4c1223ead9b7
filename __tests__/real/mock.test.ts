import { mock_of } from 'dynkit/macro';
import type { Kysely } from 'kysely';
import type { Pool } from 'pg';
import type Stripe from 'stripe';
import { expect, test, vi } from 'vitest';

test("pg's Pool is mocked with vi.fn", async () => {
  const pool = mock_of<Pool>(vi.fn);
  expect(await pool.query('select 1')).toMatchObject({ rows: [], rowCount: null });
  expect(pool.query('select 1', () => {})).toBeUndefined();
  expect(pool.on('error', () => {})).toBe(pool);
  expect(pool.query).toHaveBeenCalledTimes(2);
  expect(pool.totalCount).toBe(0);
  vi.mocked(pool.end).mockRejectedValue(new Error('stubbed'));
  await expect(pool.end()).rejects.toThrow('stubbed');
});

test("the groups of Stripe's client are mocked in turn", async () => {
  const stripe = mock_of<Pick<Stripe, 'customers' | 'checkout'>>(vi.fn);
  expect(await stripe.customers.create({ name: 'Ada' })).toMatchObject({ id: '', object: 'customer' });
  expect(stripe.customers.create).toHaveBeenCalledWith({ name: 'Ada' });
  expect(await stripe.checkout.sessions.list()).toMatchObject({ data: [], has_more: false });
  for await (const session of stripe.checkout.sessions.list()) throw new Error(`It gave ${session.id}.`);
});

test("a chain of kysely's calls works unstubbed, and its last link can be stubbed", async () => {
  const db = mock_of<Kysely<{ person: { id: number; name: string } }>>(vi.fn);
  const named = () =>
    db.selectFrom('person').select(['id', 'name']).where('id', '>', 1).orderBy('name').limit(5);
  expect(await named().execute()).toEqual([]);
  expect(await db.insertInto('person').values({ id: 1, name: 'Ada' }).returning('id').execute()).toEqual([]);
  expect(await db.updateTable('person').set({ name: 'Ada' }).where('id', '=', 1).execute()).toEqual([]);
  expect(await db.deleteFrom('person').where('id', '=', 1).execute()).toEqual([]);
  expect(await db.schema.createTable('pet').addColumn('id', 'integer').execute()).toBeUndefined();
  vi.mocked(named().execute).mockResolvedValue([{ id: 2, name: 'Ada' }]);
  expect(await named().execute()).toEqual([{ id: 2, name: 'Ada' }]);
  expect(db.selectFrom).toHaveBeenCalledWith('person');
});
