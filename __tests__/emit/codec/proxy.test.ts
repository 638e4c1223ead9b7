import { CodecError, type Remote } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';

declare class Store {
  created: Date;
  put(at: Date, ...ids: bigint[]): Promise<void>;
  find(id: bigint): Date | Promise<Date>;
  find(name: string, limit: number): Set<string>;
  find(at: Date): null;
  /** @skip */ watch(listener: () => void): void;
}

class Pager {
  page(size = 10n) {
    return size;
  }
}

/** An interceptor that records the arguments as JSON, and answers with `reply` decoded. */
function wire(sent, reply) {
  return (invocation) => {
    sent.push(invocation.argValues.map((value, index) => invocation.getArgType(index).encode(value)));
    return invocation.returnType.decode(reply);
  };
}

test('arguments, results and properties have codecs', async () => {
  const StoreProxy = dynamic_proxy<Store>({ codecs: true });
  const sent = [];
  await expect(new StoreProxy(wire(sent, null)).put(new Date(0), 1n, 2n)).resolves.toBeUndefined();
  expect(new StoreProxy(wire(sent, '1970-01-01')).find(3n)).toEqual(new Date(0));
  expect(new StoreProxy(wire(sent, null)).find(new Date(0))).toBe(null);
  expect(new StoreProxy(wire(sent, ['a'])).find('a', 1)).toEqual(new Set(['a']));
  expect(new StoreProxy(wire(sent, '1970-01-01')).created).toEqual(new Date(0));
  const epoch = '1970-01-01T00:00:00.000Z';
  expect(sent).toEqual([[epoch, '1', '2'], ['3'], [epoch], ['a', 1], []]);
  expect(() => new StoreProxy(wire(sent, 'soon')).created).toThrow(CodecError);
});

test('in the subclass form, for Remote<T>, and with a default value', async () => {
  class Client {
    sent = [];
    callAsync(invocation) {
      return wire(this.sent, '7')(invocation);
    }
  }
  const client = new (dynamic_proxy<Remote<Pager>, typeof Client>(Client, { codecs: true }))();
  expect(await client.page(1n)).toBe(7n);
  new (dynamic_proxy<Pager>({ codecs: true }))(wire(client.sent, '7')).page(undefined);
  expect(client.sent).toEqual([['1'], [null]]);
});
