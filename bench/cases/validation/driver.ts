import type { Order } from './order.js';

function order(index: number): Order {
  return {
    id: `123e4567-e89b-42d3-a456-${426614174000 + index}`,
    status: (['new', 'paid', 'sent'] as const)[index % 3]!,
    customer: { name: `Customer ${index}`, email: `customer.${index}@example.com`, age: 18 + index },
    lines: Array.from({ length: 1 + (index % 5) }, (_, line) => ({
      sku: `ABC-${index}${line}`,
      quantity: 1 + line,
      price: 9.5 + index,
    })),
    tags: ['gift', 'express'].slice(index % 3),
    ...(index % 2 === 0 && { note: 'Leave it at the door.' }),
  };
}

const parsed = (value: Order): any => JSON.parse(JSON.stringify(value));
const orders = Array.from({ length: 50 }, (_, index) => parsed(order(index)));

/** Each breaks one constraint, so a contender that skips one gives another outcome. */
const EDITS: ((order: any) => unknown)[] = [
  (one) => (one.id = 'x'),
  (one) => (one.status = 'lost'),
  (one) => (one.customer.name = ''),
  (one) => (one.customer.email = 'nobody'),
  (one) => (one.customer.age = 1.5),
  (one) => (one.customer.age = 151),
  (one) => (one.lines = []),
  (one) => (one.lines[0].sku = 'abc'),
  (one) => (one.lines[0].quantity = 0),
  (one) => (one.lines[0].price = 0),
  (one) => (one.tags = ['']),
  (one) => (one.note = 'x'.repeat(501)),
];

export const operations = orders.length;

/** `accept` gives the order, or a copy of it, or `undefined` for one that it refuses. */
export function driver(accept: (json: unknown) => Order | undefined) {
  const kept: (Order | undefined)[] = [];
  function run(passes: number): number {
    let sum = 0;
    for (let pass = 0; pass < passes; pass++)
      for (let index = 0; index < orders.length; index++)
        sum += (kept[index] = accept(orders[index]))!.lines.length;
    return sum;
  }
  const edited = EDITS.map((edit) => {
    const one = parsed(order(0));
    edit(one);
    return one;
  });
  return {
    run,
    outcome: () => [...orders, ...edited].map((one) => (accept(one) ? parsed(accept(one)!) : 'refused')),
  };
}
