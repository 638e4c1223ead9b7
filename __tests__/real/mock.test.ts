import { mock_of } from 'dynkit/macro';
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
  expect(() => stripe.checkout.sessions.list()).toThrow('checkout.sessions.list was called');
});
