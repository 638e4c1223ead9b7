// Large and computed types of real packages build, and a constraint beside them still holds.
import type { components } from '@octokit/openapi-webhooks-types';
import type { PushEvent, WebhookEvent } from '@octokit/webhooks-types';
import type { InferSelectModel } from 'drizzle-orm';
import { integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import type { CustomCodec } from 'dynkit';
import { schema_of, type_of } from 'dynkit/macro';
import type Stripe from 'stripe';
import { expect, test } from 'vitest';
import { z } from 'zod';

/** @minimum 0 */
type Age = number;

test("Octokit's webhooks", () => {
  const all = type_of<WebhookEvent>({ schemas: true });
  expect(JSON.stringify(all.schema)).toContain('"pull_request"');
  const ref = schema_of<Pick<PushEvent, 'ref' | 'forced'> & { age: Age }>();
  expect([1, -1].map((age) => ref.is({ ref: 'main', forced: false, age }))).toEqual([true, false]);
  const push = schema_of<components['schemas']['webhook-push']>();
  expect(push.validate({}).issues?.map(({ path }) => path[0])).toContain('commits');
});

test("Stripe's Customer, which leads to most of its other objects", () => {
  const decimal: CustomCodec<Stripe.Decimal, string> = {
    encode: String,
    decode: () => {
      throw new Error('Only the schema is used.');
    },
  };
  const { schema } = type_of<Stripe.Customer>({ schemas: true, with: [decimal] });
  expect(JSON.stringify(schema)).toContain('"latest_invoice"');
});

test("zod's inferred types", () => {
  const form = z.object({
    name: z.string().min(1),
    pet: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('cat'), lives: z.number().default(9) }),
      z.object({ kind: z.literal('dog') }),
    ]),
  });
  const schema = schema_of<z.infer<typeof form> & { age: Age }>();
  const value = form.parse({ name: 'Ada', pet: { kind: 'cat', lives: -1 } });
  expect([1, -1].map((age) => schema.is({ ...value, age }))).toEqual([true, false]);
  expect(schema_of<z.input<typeof form>>().is({ name: 'Ada', pet: { kind: 'cat' } })).toBe(true);
});

test("drizzle's inferred types", () => {
  const users = pgTable('users', {
    id: integer().primaryKey(),
    name: text().notNull(),
    profile: jsonb().$type<{ links: string[] }>(),
  });
  const row = { id: -1, name: 'Ada', profile: { links: [] } };
  expect(schema_of<InferSelectModel<typeof users>>().decode(row)).toEqual(row);
  const patch = schema_of<Partial<typeof users.$inferInsert> & { age: Age }>();
  expect([1, -1].map((age) => patch.is({ id: -1, age }))).toEqual([true, false]);
});
