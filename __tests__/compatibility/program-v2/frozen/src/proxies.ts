import { handlers, type Interceptor, only } from 'dynkit';
import { dyn_trait, dynamic_proxy, intercept, mock_of } from 'dynkit/macro';
import { attempt } from './attempt.js';

/** @base /shop */
class Shop {
  private secret = 'kept';
  label = 'shop';
  orders = { count: (/** @query */ extra: number) => 2 + extra };
  read(id: number): string;
  read(options: { path: string }): Promise<string>;
  read(what: number | { path: string }): string | Promise<string> {
    return typeof what === 'number' ? this.secret : Promise.resolve(what.path);
  }
}

interface Sums {
  base: number;
  add(a: number, b: number): number;
  later(value: number): Promise<number>;
  either(value: number): number | Promise<number>;
  reset(): void;
}

interface Repository {
  size: number;
  find(id: number): Promise<{ name: string; at: Date; pair: [bigint, boolean]; note?: string }>;
  where(text: string): this;
  get(id: number): number;
  get(name: string): string[];
  open(): () => void;
  audit: { last(): Map<string, number> };
}

const seen: string[] = [];
const tracing: Interceptor = (call) => {
  const name = [...call.path, String(call.funcName)].join('.');
  seen.push(
    `${name}(${call.argNames.join()}) ${call.isAsync} ${Object.keys(call.argTags[0] ?? {}).join()}`.trim(),
  );
  return call.proceed();
};

@intercept(tracing)
class Counter {
  #count = 0;
  @intercept((call) => Number(call.proceed()) * 10) next() {
    return ++this.#count + this.step();
  }
  step() {
    return 1;
  }
  /** @skip */ unseen() {
    return this.#count;
  }
  @intercept(tracing) static make() {
    return new Counter();
  }
}

export async function proxies() {
  const ShopProxy = dynamic_proxy<Shop>({ instanceOf: Shop, nested: ['orders'] });
  const shop = new ShopProxy(only(['read', 'orders'], tracing), new Shop());
  const sums: Sums = {
    base: 1,
    add: (a, b) => a + b,
    later: async (value) => value,
    either: (value) => value,
    reset() {},
  };
  const names: string[] = [];
  const Inline = dynamic_proxy<Sums>({
    inline: (call) => {
      names.push(`${call.funcName} ${call.argValues.length > 0 ? call.getArgType(0).text : '-'}`);
      return call.proceed();
    },
  });
  const inline = new Inline(sums);
  const Silent = dynamic_proxy<Pick<Sums, 'add'>>({ inline: () => {} });
  const handled = new (dynamic_proxy<Sums>())(handlers<Sums>({ add: (call) => -call.proceed() }), sums);
  const counter = Counter.make();
  const mock = mock_of<Repository>((implementation) => implementation);
  const strict = mock_of<Repository>((implementation) => implementation, { strict: true });
  const { name, at, pair } = await mock.find(1);

  return {
    real: [
      shop instanceof Shop,
      shop.label,
      shop.read(1),
      await shop.read({ path: 'p' }),
      shop.orders.count(1),
    ],
    reflected: [ShopProxy.tags.base, ShopProxy.members.some((member) => member.path[0] === 'orders')],
    inline: [inline.base, inline.add(1, 2), await inline.later(4), inline.either(5), inline.reset(), names],
    silent: attempt(() => new Silent(sums).add(1, 2)),
    handled: [handled.add(1, 2), handled.base],
    intercepted: [counter.next(), counter.unseen()],
    seen,
    behindProxy: new Proxy(new (dyn_trait<Sums>())(sums), {}).add(1, 2),
    mock: [mock.size, name, at.getTime(), pair.join(), mock.where('') === mock, mock.get(1), mock.get('a')],
    unstubbed: [mock.audit.last().size, attempt(() => mock.open()), attempt(() => strict.get(1))],
  };
}
