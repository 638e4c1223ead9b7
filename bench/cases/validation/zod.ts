import { z } from 'zod';
import { driver } from './driver.js';
import type { Order } from './order.js';

const name = z.string().min(1).max(100);
const line = z.object({
  sku: z.string().regex(/^[A-Z]{3}-\d+$/),
  quantity: z.int().min(1),
  price: z.number().gt(0),
});

const schema = z.compile(
  z.object({
    id: z.guid(),
    status: z.enum(['new', 'paid', 'sent']),
    customer: z.object({ name, email: z.email(), age: z.int().min(0).max(150) }),
    lines: z.array(line).min(1).max(100),
    tags: z.array(name),
    note: z.string().max(500).optional(),
  }),
);

export { operations } from './driver.js';
export const { run, outcome } = driver((json) => schema.safeParse(json).data as Order | undefined);
