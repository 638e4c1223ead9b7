// Streams of three lengths, so that the cost of opening one counts too, and of both declared kinds.
export interface Rows {
  scan(count: number): AsyncGenerator<number>;
  changes(count: number): AsyncIterable<number>;
}

export const target: Rows = {
  async *scan(count) {
    for (let row = 0; row < count; row++) yield row;
  },
  async *changes(count) {
    for (let row = 0; row < count; row++) yield -1;
  },
};

const LENGTHS = [10, 50, 240];
export const operations = 2 * LENGTHS.reduce((sum, length) => sum + length);

export const log = { opened: 0, closed: 0 };
export const outcome = () => log.opened - log.closed;

export const driver = (rows: Rows) => async (passes: number) => {
  let sum = 0;
  for (let pass = 0; pass < passes; pass++) {
    for (const length of LENGTHS) {
      for await (const row of rows.scan(length)) sum = (sum + row) | 0;
      for await (const row of rows.changes(length)) sum = (sum + row) | 0;
    }
  }
  return sum;
};
