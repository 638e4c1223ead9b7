/** The classes whose instance is made with no argument. */
const EMPTY_CLASSES = [
  'Map',
  'Set',
  'WeakMap',
  'WeakSet',
  'Error',
  'RegExp',
  'ArrayBuffer',
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
  'URLSearchParams',
  'Headers',
] as const;

const MAKERS = {
  symbol: () => Symbol(),
  Date: () => new Date(0),
  Buffer: () => (globalThis as any).Buffer.alloc(0),
  *Generator(): Generator<never> {},
  async *AsyncGenerator(): AsyncGenerator<never> {},
};

export function canMake(name: string): boolean {
  return Object.hasOwn(MAKERS, name) || (EMPTY_CLASSES as readonly string[]).includes(name);
}

/** A row of the same table. */
type Part = number;

/** How to make a type's smallest value. */
export type Smallest =
  | readonly [kind: 'value', value?: string | number | boolean | bigint | null]
  | readonly [kind: 'builtIn', name: string]
  | readonly [kind: 'promise', value: Part]
  | readonly [kind: 'list', elements: readonly Part[]]
  | readonly [kind: 'object', fields: readonly (readonly [string, Part])[]]
  | readonly [kind: 'mock', type: number]
  | readonly [kind: 'self' | 'missing'];

/** A fresh value each time. `self` is the mock that gives it, and `mockOf` gives the mocks in it. */
export function makeSmallest(
  table: readonly Smallest[],
  row: number,
  self: unknown,
  missing: () => never,
  mockOf: (type: number) => unknown,
): unknown {
  const make = (part: number): unknown => makeSmallest(table, part, self, missing, mockOf);
  const [kind, detail] = table[row]!;
  switch (kind) {
    case 'value':
      return detail;
    case 'builtIn':
      return Object.hasOwn(MAKERS, detail)
        ? MAKERS[detail as keyof typeof MAKERS]()
        : new (globalThis as any)[detail]();
    case 'promise':
      return new Promise((resolve) => resolve(make(detail)));
    case 'list':
      return detail.map(make);
    case 'object':
      return Object.fromEntries(detail.map(([name, part]) => [name, make(part)]));
    case 'mock':
      return mockOf(detail);
    case 'self':
      return self;
    case 'missing':
      return missing();
  }
}
