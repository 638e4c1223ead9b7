import { requests } from './driver.js';

interface RemoteShop {
  place(order: any): Promise<number>;
  ship(shipment: any): Promise<number>;
}

const IN_FLIGHT = Number(process.env.BENCH_IN_FLIGHT);

export const operations = 100;

/** Each pass makes 100 calls, of which `IN_FLIGHT` are open at a time. */
export function runner(shop: RemoteShop) {
  const call = (index: number): Promise<number> => {
    const [name, [argument]] = requests[index % requests.length]!;
    return name === 'place' ? shop.place(argument) : shop.ship(argument);
  };
  return async (passes: number): Promise<number> => {
    let sum = 0;
    for (let pass = 0; pass < passes; pass++) {
      for (let first = 0; first < operations; first += IN_FLIGHT) {
        if (IN_FLIGHT === 1) sum += await call(first);
        else
          for (const one of await Promise.all(Array.from({ length: IN_FLIGHT }, (_, at) => call(first + at))))
            sum += one;
      }
    }
    return sum;
  };
}
