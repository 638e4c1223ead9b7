// Projects for the build rows: modules of ordinary size that import each other's types.

const MODEL = `
export interface Address { street: string; city: string; postcode?: string }
export interface Entity { id: number; createdAt: Date }
export interface Page<T> { items: T[]; next: string | null }
export type Status = 'draft' | 'active' | 'closed';
`;

const MACROS = [
  { macro: 'dynamic_proxy', use: (n) => `dynamic_proxy<Service${n}>()` },
  { macro: 'dynamic_call', use: (n) => `dynamic_call<Service${n}>()` },
  { macro: 'dyn_trait', use: (n) => `dyn_trait<Service${n}>()` },
  { macro: 'type_of', use: (n) => `type_of<Item${n}>({ codecs: true })` },
  { macro: 'dyn_inventory', use: (n) => `dyn_inventory<Service${n}, { name: string }>({ key: 'name' })` },
];

function moduleSource(n, withMacro) {
  const { macro, use } = withMacro || {};
  // Modules form a tree, so that ten times the files is ten times the input and no more.
  const parent = n >> 3;
  return `${withMacro ? `import { ${macro} } from 'dynkit/macro';` : ''}
import type { Address, Entity, Page, Status } from './model.js';
${n > 0 ? `import type { Summary${parent} } from './module${parent}.js';` : ''}

export interface Summary${n} { id: number; title: string }

export interface Item${n} extends Entity {
  title: string;
  status: Status;
  tags: string[];
  address?: Address;
  parent: Summary${parent} | null;
}

export interface Service${n} {
  /** Finds one item. */
  find(id: number): Promise<Item${n} | null>;
  list(status: Status, limit?: number): Promise<Page<Summary${n}>>;
  save(item: Item${n}): Promise<void>;
  remove(id: number): boolean;
  count(): number;
}

export class Store${n} implements Service${n} {
  readonly #items = new Map<number, Item${n}>();

  async find(id: number): Promise<Item${n} | null> {
    return this.#items.get(id) ?? null;
  }

  async list(status: Status, limit = 20): Promise<Page<Summary${n}>> {
    const matches = [...this.#items.values()].filter((item) => item.status === status);
    const items = matches.slice(0, limit).map(({ id, title }) => ({ id, title }));
    return { items, next: matches.length > limit ? String(limit) : null };
  }

  async save(item: Item${n}): Promise<void> {
    if (item.title === '') throw new Error('An item needs a title.');
    this.#items.set(item.id, item);
  }

  remove(id: number): boolean {
    return this.#items.delete(id);
  }

  count(): number {
    return this.#items.size;
  }
}
${withMacro ? `\nexport const generated${n} = ${use(n)};` : ''}
`;
}

/** `count` modules, and the file of types that they share. With macros, one module in each `spacing` has one. */
function manyFiles(count, withMacros, spacing = 1) {
  const modules = Array.from({ length: count }, (_, n) => [
    `src/module${n}.ts`,
    moduleSource(n, withMacros && n % spacing === 0 && MACROS[(n / spacing) % MACROS.length]),
  ]);
  return { 'src/model.ts': MODEL, ...Object.fromEntries(modules) };
}

/** One interface of `count` methods, given to each macro that writes code for every method. */
function manyMethods(count) {
  const method = (_, n) =>
    `  method${n}(id: number, change: { field${n}: string; address?: Address }): ${n % 2 ? 'Promise<Entity>' : 'Status'};`;
  return {
    'src/model.ts': MODEL,
    'src/wide.ts': `import { dyn_trait, dynamic_call, dynamic_proxy } from 'dynkit/macro';
import type { Address, Entity, Status } from './model.js';

interface Wide {
${Array.from({ length: count }, method).join('\n')}
}

export const generated = [dynamic_proxy<Wide>(), dynamic_call<Wide>(), dyn_trait<Wide>()];
`,
  };
}

module.exports = { manyFiles, manyMethods };
