export interface Hooks {
  adjust?(price: number, quantity: number): number | undefined;
  label?(text: string): string | undefined;
}

class Fee {
  constructor(private amount: number) {}

  adjust(price: number): number {
    return price + this.amount;
  }
}

/** Ten plugins with code of their own, as real ones have. Some leave the value as it is. */
export const plugins: Required<Hooks>[] = [
  { adjust: (price, quantity) => price * quantity, label: (text) => (text === '' ? 'none' : undefined) },
  { adjust: (price) => price + 3, label: (text) => (text.length > 40 ? 'long' : text) },
  { adjust: (price, quantity) => (quantity > 5 ? price - 10 : undefined), label: () => undefined },
  { adjust: (price) => price ^ 21, label: (text) => (text === 'tea' ? 'green tea' : undefined) },
  Object.assign(new Fee(7), { label: (text: string) => text }),
  { adjust: (price) => Math.max(price, 12), label: (text) => (text === 'ink' ? 'blue ink' : text) },
  { adjust: (price) => (price % 2 ? price + 1 : undefined), label: () => undefined },
  { adjust: (price, quantity) => price - quantity, label: (text) => (text.length < 3 ? 'short' : text) },
  { adjust: (price) => price & 0xffff, label: (text) => (text === 'pen' ? 'red pen' : undefined) },
  { adjust: (price) => price + (price >> 3), label: (text) => text },
];

export const operations = 1;

const TEXTS = ['tea', 'ink', 'pen', 'paper'];

/** With `BENCH_HOOKS=2`, calls go to two hooks in turn, as in a real tool. */
export function driver(adjust: (price: number, quantity: number) => number, label: (text: string) => string) {
  const hasTwo = process.env.BENCH_HOOKS === '2';
  return (passes: number): number => {
    let sum = 0;
    for (let pass = 0; pass < passes; pass++)
      sum =
        (sum + (hasTwo && pass & 1 ? label(TEXTS[(pass >> 1) & 3]!).length : adjust(pass & 255, pass & 7))) |
        0;
    return sum;
  };
}
