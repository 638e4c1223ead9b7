import { type Address, type Order, RealShop, type Shipment, type Shop } from './shop.js';

type Dispatch = (shop: Shop, name: string, args: unknown[]) => unknown;
type Request = [name: string, args: any[]];

/** Set by the scaling row. Otherwise an order has one to five lines. */
const LINES = Number(process.env.BENCH_SIZE ?? 0);

const list = <T>(length: number, item: (index: number) => T) =>
  Array.from({ length }, (_, index) => item(index));

const address = (n: number): Address => ({
  street: `${n} Mill Lane`,
  city: ['Oslo', 'Lisbon', 'Kraków'][n % 3]!,
  ...(n % 3 ? { postcode: `P${n}` } : {}),
});

const order = (n: number): Order => ({
  id: n,
  status: (['new', 'paid', 'sent'] as const)[n % 3]!,
  customer: { name: `Customer ${n}`, email: `c${n}@example.com`, isMember: n % 2 === 0, address: address(n) },
  lines: list(LINES || 1 + (n % 5), (line) => ({
    sku: `S-${n}-${line}`,
    quantity: 1 + line,
    price: 0.25 + n,
  })),
  tags: list(n % 3, (tag) => `tag${tag}`),
  ...(n % 5 ? {} : { note: 'Leave at the door' }),
});

const shipment = (n: number): Shipment => ({
  order: n,
  to: address(n),
  parcels: list(1 + (n % 3), (parcel) => ({ weight: 0.5 + parcel, isFragile: parcel === 1 })),
});

/** As they come off the wire. */
const parsed = (request: Request): Request => JSON.parse(JSON.stringify(request));
export const requests = list(LINES ? 1 : 64, (n) =>
  parsed(n % 4 === 3 ? ['ship', [shipment(n)]] : ['place', [order(n)]]),
);

/** Each must be dropped or refused, by every contender alike. */
const EDITS: ((order: any) => unknown)[] = [
  (order) => (order.extra = order.customer.address.extra = order.lines[0].extra = 1),
  (order) => (order.lines[0].price = '1'),
  (order) => (order.status = 'lost'),
  (order) => (order.tags = [1]),
  (order) => delete order.customer.address.city,
];

export const operations = requests.length;

export function driver(dispatch: Dispatch) {
  const shop = new RealShop();

  function run(passes: number): number {
    let sum = 0;
    for (let pass = 0; pass < passes; pass++)
      for (const request of requests) sum = (sum + (dispatch(shop, request[0], request[1]) as number)) | 0;
    return sum;
  }

  function received([name, args]: Request): unknown {
    try {
      dispatch(shop, name, args);
      // An optional key may be absent or undefined.
      return JSON.parse(JSON.stringify(shop.last));
    } catch {
      return 'refused';
    }
  }

  const edited = EDITS.map((edit) => {
    const request = parsed(requests[0]!);
    edit(request[1][0]);
    return request;
  });
  return { run, outcome: () => [...requests, ...edited].map(received) };
}

/** The dispatcher that one would write around a validator. */
export function dispatcher(
  toOrder: (json: unknown) => Order,
  toShipment: (json: unknown) => Shipment,
): Dispatch {
  return (shop, name, args) => {
    if (name === 'place') return shop.place(toOrder(args[0]));
    if (name === 'ship') return shop.ship(toShipment(args[0]));
    throw new Error(`No method ${name}`);
  };
}
