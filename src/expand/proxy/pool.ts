/** The rows of one table in generated code, each written once. */
export class Pool<Row> {
  readonly rows: Row[] = [];
  readonly #positions = new Map<unknown, number>();

  /** The position of the row that `key` stands for. `write` is called only for a new one. */
  at(key: unknown, write: () => Row): number {
    if (!this.#positions.has(key)) this.#positions.set(key, this.rows.push(write()) - 1);
    return this.#positions.get(key)!;
  }

  /** For a row of plain data, which is its own key. */
  add(row: Row): number {
    return this.at(keyOf(row), () => row);
  }
}

export function keyOf(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) =>
    value instanceof Map ? [...value] : typeof value === 'bigint' ? { bigint: String(value) } : value,
  );
}
