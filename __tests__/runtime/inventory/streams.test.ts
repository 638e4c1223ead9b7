// A stream that a hook gives counts as a running call.
import { EventEmitter, on } from 'node:events';
import { dyn_inventory } from 'dynkit/macro';

const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

async function started() {
  const Plugins = dyn_inventory<
    {
      rows?(): AsyncIterable<string> | undefined;
      events?(): AsyncIterableIterator<unknown>;
      later?(): Promise<AsyncIterable<string>>;
    },
    { name: string }
  >({ key: 'name', hooks: true });
  const [disposed, emitter] = [[], new EventEmitter()];
  let count = 0;
  Plugins.register({ name: 'silent' }, () => ({ rows: () => undefined }));
  Plugins.register({ name: 'db' }, () => {
    const number = count++;
    return {
      async *rows() {
        for (const row of 'abc') yield disposed.includes(number) ? 'closed' : row;
      },
      async later() {
        await nextTurn();
        return this.rows();
      },
      events: () => on(emitter, 'row'),
      [Symbol.dispose]: () => void disposed.push(number),
    };
  });
  return { host: await Plugins.start(), disposed, emitter };
}

test.each([
  ['its end', 3, ['a', 'b', 'c']],
  ['a break', 2, ['a', 'b']],
])('an update disposes a plugin whose stream is being read only after %s', async (_, length, expected) => {
  const { host, disposed } = await started();
  const rows = [];
  for await (const row of host.first.rows()) {
    if (rows.push(row) === 1) await host.update({ restart: ['db'] });
    if (rows.length === length && length < 3) break;
  }
  await nextTurn();
  expect([rows, disposed]).toEqual([expected, [0]]);
});

test('a stream that is not read holds nothing back, and says so if it is read too late', async () => {
  const { host, disposed } = await started();
  const rows = host.first.rows()[Symbol.asyncIterator]();
  await host.update({ restart: ['db'] });
  expect(disposed).toEqual([0]);
  await expect(rows.next()).rejects.toMatchObject({
    kind: 'Disposed',
    message: expect.stringContaining('disposed before that was read. Call the hook anew.'),
  });
});

test("a subscription can be ended while it waits, and does not hold the host's disposal back", async () => {
  const { host, disposed, emitter } = await started();
  const [ended, open] = [host.first.events(), host.first.events()];
  const waiting = ended.next();
  void open.next();
  await ended.return();
  expect([(await waiting).done, emitter.listenerCount('row')]).toEqual([true, 1]);
  await host.update({ restart: ['db'] });
  await host[Symbol.asyncDispose]();
  expect(disposed).toEqual([0, 1]);
});

test('a promised stream counts too, though the update came before it', async () => {
  const { host, disposed } = await started();
  const promised = host.first.later();
  await host.update({ restart: ['db'] });
  const rows = [];
  for await (const row of await promised) rows.push([row, ...disposed].join());
  expect(rows).toEqual(['a', 'b', 'c']);
});
