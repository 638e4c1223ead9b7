import { z } from 'zod';
import { dispatcher, driver } from './driver.js';

const address = z.object({ street: z.string(), city: z.string(), postcode: z.string().optional() });

const order = z.object({
  id: z.number(),
  status: z.enum(['new', 'paid', 'sent']),
  customer: z.object({ name: z.string(), email: z.string(), isMember: z.boolean(), address }),
  lines: z.array(z.object({ sku: z.string(), quantity: z.number(), price: z.number() })),
  tags: z.array(z.string()),
  note: z.string().optional(),
});

const shipment = z.object({
  order: z.number(),
  to: address,
  parcels: z.array(z.object({ weight: z.number(), isFragile: z.boolean() })),
});

const [compiledOrder, compiledShipment] = [z.compile(order), z.compile(shipment)];

export { operations } from './driver.js';
export const { run, outcome } = driver(
  dispatcher(
    (json) => compiledOrder.parse(json),
    (json) => compiledShipment.parse(json),
  ),
);
