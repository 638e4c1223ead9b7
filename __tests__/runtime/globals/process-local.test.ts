import { DynkitError, shareProcessLocals } from 'dynkit';
import { process_local } from 'dynkit/macro';
import fc from 'fast-check';
import { App } from './copies';

describe('values', () => {
  test('numbers behave as a plain variable does', () => {
    const number = process_local(-0);
    expect(number.get()).toBe(-0);
    const behaves = (start, amount) => {
      number.set(start);
      expect(number.add(amount)).toBe(start);
      expect(number.compareExchange(start + amount, start)).toBe(start + amount);
      expect(number.get()).toBe(start);
    };
    const examples = [
      [2 ** 52, 1],
      [NaN, 1],
      [0.1, 0.2],
    ];
    return fc.assert(fc.property(fc.double(), fc.double(), behaves), { seed: 5, examples });
  });

  test('compareExchange leaves another value alone', () => {
    const flag = process_local(false);
    expect([flag.compareExchange(true, true), flag.get()]).toEqual([false, false]);
    expect([flag.compareExchange(false, true), flag.get()]).toEqual([false, true]);
  });

  test('a bigint spans 64 bits, and is refused rather than wrapped just past them', () => {
    const big = process_local(-(2n ** 63n));
    expect(() => big.add(-1n)).toThrow('"big" takes a signed 64-bit bigint.');
    expect(big.add(2n ** 64n - 1n)).toBe(-(2n ** 63n));
    expect(() => big.add(1n)).toThrow(DynkitError);
    expect(big.get()).toBe(2n ** 63n - 1n);
  });

  test('a value of another type is refused and changes nothing', () => {
    const typed = process_local(1);
    for (const misuse of [() => typed.set('2'), () => typed.add(true), () => typed.compareExchange(1n, 2)])
      expect(misuse).toThrow('"typed" takes a number.');
    expect(typed.get()).toBe(1);
    expect(() => process_local(JSON.parse('"1"'), { key: 'text' })).toThrow('Use thread_local.');
  });

  test('shareProcessLocals can be called at any time, and again', () => {
    const kept = process_local(3);
    kept.add(1);
    shareProcessLocals();
    expect(kept.get()).toBe(4);
  });
});

describe('threads', () => {
  const app = new App().twice(`export const count = process_local(2 ** 40), big = process_local(2n ** 60n);`);

  test('workers and nested workers lose no update, through either copy', () => {
    const result = app.script(`
      const { count, big } = require('a');
      await Promise.all([1, 2].map(() => inWorker(async () => {
        const work = (copy) => {
          const { count, big } = require(copy);
          // All four start together.
          big.add(1n);
          while (big.get() < 2n ** 60n + 4n);
          for (let i = 0; i < 50000; i++) count.add(0.5), big.add(1n);
        };
        const nested = inWorker('() => (' + work + ')("a")');
        work('b');
        await nested;
      })));
      return [count.get() - 2 ** 40, Number(big.get() - 2n ** 60n)];`);
    expect(result).toEqual([100_000, 200_004]);
  });

  test('after shareProcessLocals, workers share keys that the main thread never declared', () => {
    const body = `require('dynkit').shareProcessLocals();
      await Promise.all([1, 2, 3].map(() => inWorker(() => inWorker(() => require('b').count.add(1)))));
      return require('a').count.get() - 2 ** 40;`;
    expect(app.script(body)).toBe(3);
  });

  test('a worker that was given nothing throws at use, not at import', () => {
    const body = `return inWorker(() => [caught(require('a').count.get), attempt(require('dynkit').shareProcessLocals)]);`;
    expect(app.script(body)).toMatchSnapshot();
  });

  test('a worker that stops at any step of declaring and adding blocks nobody', () => {
    // Each worker hangs after one more atomic operation than the last, and is terminated there.
    const result = app.script(`
      const results = [];
      for (let steps = 1, isDone = false; !isDone; steps++) {
        const site = { package: 'lib', version: '1', file: 'f', key: 'k' + steps, hash: '0x1' + steps, run: {} };
        const { processLocal } = require('dynkit/internal/0.2-or-rebuild');
        require('dynkit').shareProcessLocals();
        const worker = new threads.Worker(\`
          const { parentPort, workerData } = require('node:worker_threads');
          let { steps, site } = workerData;
          for (const name of ['load', 'add', 'or', 'compareExchange']) {
            const real = Atomics[name];
            Atomics[name] = (...args) => {
              const result = real(...args);
              if (--steps) return result;
              parentPort.postMessage(false);
              Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
            };
          }
          require('dynkit/internal/0.2-or-rebuild').processLocal(site, 5).add(1);
          parentPort.postMessage(true);\`, { eval: true, workerData: { steps, site } });
        isDone = await new Promise((resolve) => worker.on('message', resolve));
        await worker.terminate();
        const count = processLocal(site, 5);
        count.add(10);
        results.push(count.get());
      }
      return results;`);
    expect(result.join()).toMatch(/^(15,){5,}16,16$/);
  });

  test('a table of an unknown format is refused', () => {
    const body = `threads.setEnvironmentData('dynkit.globals', { format: 2 });
      return inWorker(() => caught(() => require('a')).differences);`;
    expect(app.script(body)).toEqual([{ key: 'shared state format', owner: 2, other: 1 }]);
  });
});

test('copies that disagree on what a key holds are refused', () => {
  const app = new App()
    .install('a', 'export const x = process_local(1), y = process_local(1);', { hoisted: true })
    .install('b', 'export const x = process_local(1n), y = thread_local(() => 1);', {
      version: '2.0.0',
      hoisted: true,
    });
  const body = `const a = require('a'), b = require('b');
    return [caught(b.x.get).differences, caught(b.y.get).differences, a.x.get(), a.y.get()];`;
  expect(app.evaluate(body)).toEqual([
    [{ key: 'x', owner: 'number', other: 'bigint' }],
    [{ key: 'y', owner: 'process_local', other: 'thread_local' }],
    1,
    1,
  ]);
});

test('the table holds 1,024 keys and refuses the next', () => {
  const declarations = Array.from({ length: 1024 }, (_, i) => `process_local(${i}, { key: 'k${i}' })`);
  const source = `export const all = [${declarations.join()}], more = () => process_local(0, { key: 'extra' });`;
  const body = `const { all, more } = require('a'); return [caught(more), all.every((it, i) => it.get() === i)];`;
  expect(new App().install('a', source, { hoisted: true }).evaluate(body)).toEqual([
    {
      name: 'GlobalError',
      kind: 'Full',
      message:
        'The global "extra" of lib@1.0.0 does not fit: a process holds 1024 process_local keys. Use fewer.',
    },
    true,
  ]);
});
