import { isDeepStrictEqual } from 'node:util';
import { clone } from 'dynkit';
import {
  clone_dyn,
  compatibility_check,
  discover_plugins,
  dyn_trait,
  dynamic_call,
  dynamic_proxy,
  maybe_await,
  process_local,
  sync,
  thread_local,
  type_of,
} from 'dynkit/macro';
import { Discounts } from './shop.js';

discover_plugins('./sale.ts');

interface Order {
  id: bigint;
  at: Date;
  link?: URL;
  pattern: RegExp;
  bytes: Uint8Array;
  lines: ({ kind: 'item'; count: number } | { kind: 'note'; text: `#${string}` })[];
  size: { width: number } | { width: number; height: number };
  notes: Record<string, unknown>;
  seen: Map<number, Set<string>>;
  parent: Order | null;
}

interface Till {
  /** @mut */ place(order: Order): Promise<Order>;
  total(): number;
  total(rate: number, ...fees: number[]): number;
  /** @consumes */ close(): void;
}

interface Shelf extends Iterable<string> {
  label: string;
  onChange: () => string;
  /** @unit boxes */
  count(extra?: number): Promise<number>;
  sweep?(): void;
  /** @skip */ raw(): string;
}

@clone_dyn
class Basket {
  #items = ['tea'];
  /** @shared */ owner = {};
  add = (item: string) => this.#items.push(item);
  constructor(readonly name = 'mine') {
    this.size = this.size.bind(this);
  }
  size() {
    return this.#items.length;
  }
  @sync async weigh(each: number) {
    return this.#items.length * each;
  }
}

const greeting = thread_local(() => 'hello');
const visits = process_local(40);
compatibility_check({ protocol: 1 });

function attempt(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    const { name, kind, path } = error as { name: string; kind: string; path?: unknown[] };
    return [name, kind, ...(path ?? [])].join(' ');
  }
}

async function main() {
  const json = {
    id: '12',
    at: '2026-01-02T03:04:05.000Z',
    link: 'https://example.com/',
    pattern: '/a+/g',
    bytes: 'AQI=',
    lines: [
      { kind: 'item', count: 2 },
      { kind: 'note', text: '#1' },
    ],
    size: { width: 1, height: 2 },
    notes: { any: [1] },
    seen: [[1, ['a']]],
    parent: null,
  };
  const order = type_of<Order>({ codecs: true, schemas: true });
  const calls = dynamic_call<Till>();
  const till = {
    place: async (placed: Order) => placed,
    total: (rate = 1, ...fees: number[]) => 10 * rate + fees.length,
    close() {},
  };
  const seen: string[] = [];
  const shelf = new (dynamic_proxy<Shelf>())(
    (call) => {
      seen.push(`${call.kind} ${String(call.funcName)} ${call.returnType.text} ${call.tags.unit ?? '-'}`);
      return call.proceed();
    },
    {
      label: 'top',
      onChange: () => 'changed',
      count: async (extra = 0) => 3 + extra,
      raw: () => 'raw',
      [Symbol.iterator]: () => ['jam'].values(),
    },
  );
  const Echo = dynamic_proxy<{ echo(at: Date): unknown }>(
    class {
      call = (call: any) => call.getArgType(0).encode(call.argValues[0]);
    },
    { codecs: true },
  );
  const basket = new Basket();
  const copy = clone_dyn<{ size(): number }>()(basket);
  copy.add('milk');
  const scale = new (dyn_trait<{ weigh(each: number): Promise<number> }>())(copy);
  shelf.label = 'low';

  return {
    codec: [
      order.text,
      order.schema.type ?? 'reference',
      isDeepStrictEqual(order.encode(order.decode(json)), json),
      attempt(() => order.decode({ ...json, lines: [{ kind: 'item' }] })),
    ],
    calls: [
      isDeepStrictEqual(await calls.callDynamicMut(till, 'place', { order: json }), json),
      calls.callDynamic(till, 'total'),
      calls.callMethod.total(till, [2, 5, 5]),
      ...[
        ['place', [json]],
        ['missing', []],
        ['total', 1],
      ].map(([name, args]) => attempt(() => calls.callDynamic(till, name as string, args))),
      ...[[], {}, [{}]].map((args) => attempt(() => calls.callDynamicMut(till, 'place', args))),
      calls.callDynamicValue(till, 'close'),
      attempt(() => calls.callDynamic(till, 'total')),
    ],
    proxy: [
      shelf.label,
      shelf.onChange(),
      await shelf.count(1),
      [...shelf],
      shelf.raw(),
      'sweep' in shelf,
      seen,
      new Echo().echo(new Date(0)),
    ],
    inventory: [
      Discounts.collect(0.5).plugins.map(({ name, handle }) => [name, handle.apply(100)]),
      attempt(() =>
        Discounts.register({ name: 'bad', tags: ['other' as 'sale'] }, () => ({ apply: () => 0 })),
      ),
    ],
    clone: [basket.size(), copy.size(), copy.name, copy.owner === basket.owner, clone(scale).weighTrySync(1)],
    trait: [scale.weighTrySync(2), maybe_await(scale.weighTrySync(3)), await scale.weigh(4)],
    globals: [greeting.get(), visits.add(2), visits.get()],
  };
}

main().then((result) => console.log(JSON.stringify(result)));
