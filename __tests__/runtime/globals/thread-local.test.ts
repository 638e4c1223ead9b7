import { thread_local } from 'dynkit/macro';
import { App } from './copies';

const TRACING = `
  import { AsyncLocalStorage } from 'node:async_hooks';
  export const context = thread_local(() => new AsyncLocalStorage<string>());
  export const maker = thread_local(() => { globalThis.inits = (globalThis.inits ?? 0) + 1; return COPY; });
`;

/** Enters a context through `a`, and reads it through `b` after a timer. */
const CROSSING = `return a.context.get().run('request 7', async () => {
  await new Promise((resolve) => setTimeout(resolve));
  return [b.context.get().getStore() ?? null, b.maker.get(), a.maker.get(), inits];
});`;

describe('in one copy', () => {
  test('the initialiser runs once, at first use', () => {
    const init = jest.fn(() => undefined);
    const lazy = thread_local(init);
    expect(init).not.toHaveBeenCalled();
    expect([lazy.get(), lazy.get()]).toEqual([undefined, undefined]);
    expect(init).toHaveBeenCalledTimes(1);
  });

  test('set before get skips the initialiser', () => {
    const init = jest.fn(() => 1);
    const { get, set } = thread_local(init, { key: 'detached' });
    set(2);
    expect(get()).toBe(2);
    expect(init).not.toHaveBeenCalled();
  });

  test('an initialiser that throws is tried again', () => {
    let calls = 0;
    const flaky = thread_local(() => {
      if (calls++ === 0) throw new Error('not yet');
      return 'ready';
    });
    expect(flaky.get).toThrow('not yet');
    expect(flaky.get()).toBe('ready');
  });

  test('an initialiser that reads its own global is named', () => {
    const looping = thread_local(() => looping.get());
    expect(looping.get).toThrow('"looping" takes an initialiser that does not use it.');
  });

  test('an initialiser that turns out to be no function is refused', () => {
    expect(() => thread_local(JSON.parse('1'), { key: 'one' })).toThrow('"one" takes a function.');
  });
});

describe('across copies', () => {
  const installed = new App().twice(TRACING);

  test('two versions, each with its own dynkit, share context', () => {
    const result = installed.script(`
      if (require('a/node_modules/dynkit').GlobalError === require('b/node_modules/dynkit').GlobalError) return;
      const a = require('a'), b = require('b'); ${CROSSING}`);
    expect(result).toEqual(['request 7', 'a', 'a', 1]);
  });

  test('a value set through one copy is read through the other', () => {
    const body = `const a = require('a'), b = require('b'); a.maker.get(); b.maker.set('new'); return a.maker.get();`;
    expect(installed.evaluate(body)).toBe('new');
  });

  test('each thread has its own value', () => {
    const body = `require('a').maker.set('main'); return inWorker(() => require('b').maker.get());`;
    expect(installed.script(body)).toBe('b');
  });

  test('an ES-module twin and a CommonJS twin share context', () => {
    const app = new App().install('twin', {
      'index.mts': `const COPY = 'esm'; ${TRACING}`,
      'index.cts': `const COPY = 'cjs'; ${TRACING}`,
    });
    const body = `const a = await import('twin/index.mjs'), b = require('twin/index.cjs'); ${CROSSING}`;
    expect(app.script(body)).toEqual(['request 7', 'esm', 'esm', 1]);
  });

  test('two packages with the same names do not collide', () => {
    const source = `export const state = thread_local(() => COPY), keyed = thread_local(() => COPY, { key: 'k' });
      export const count = process_local(0);`;
    const body = `return ['a', 'b'].map(require).map((it) => [it.state.get(), it.keyed.get(), it.count.add(1)]);`;
    expect(new App().twice(source, {}, { name: 'other' }).evaluate(body)).toEqual([
      ['a', 'a', 0],
      ['b', 'b', 0],
    ]);
  });

  test('a key outlasts a renamed constant and a moved file', () => {
    const app = new App()
      .install('a', `export const state = thread_local(() => 'a');`, { hoisted: true })
      .install(
        'b',
        { 'moved.ts': `export default thread_local(() => 'b', { key: 'state' });` },
        { version: '2.0.0', hoisted: true },
      );
    expect(app.evaluate(`require('a'); return require('b/moved').default.get();`)).toBe('a');
  });

  test('two files of one copy cannot declare one key', () => {
    const source = `export const state = thread_local(() => 1);`;
    const app = new App().install('a', { 'one.ts': source, 'two.ts': source }, { hoisted: true });
    expect(app.evaluate(`require('a/one'); return caught(() => require('a/two'));`)).toEqual({
      name: 'GlobalError',
      kind: 'DuplicateKey',
      message: 'The global "state" of lib@1.0.0 is declared in one and two. Give one another key.',
    });
  });

  test('a value that a runtime of another version stored in format 1 is shared', () => {
    const app = new App().install('a', "export const seen = thread_local(() => 'ours');");
    const body = `const owner = { package: 'lib', version: '0.9.0', file: 'index', key: 'seen' };
      const cell = { owner, macro: 'thread_local', init: () => 'theirs', value: undefined };
      globalThis[Symbol.for('dynkit.globals')] = { format: 1, cells: new Map([['lib seen', cell]]), claims: [] };
      const { seen } = require('a');
      return [seen.get(), (seen.set('changed'), cell.value), cell.isSet];`;
    expect(app.evaluate(body)).toEqual(['theirs', 'changed', true]);
  });

  test('state of an unknown format is refused', () => {
    const error = installed.evaluate(
      `globalThis[Symbol.for('dynkit.globals')] = { format: 2 }; return caught(() => require('a'));`,
    );
    expect(error.differences).toEqual([{ key: 'shared state format', owner: 2, other: 1 }]);
    expect(error.message).toMatchSnapshot();
  });
});
