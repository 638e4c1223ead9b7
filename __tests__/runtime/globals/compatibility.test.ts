import { compatibility_check } from 'dynkit/macro';
import { App } from './copies';

const GLOBALS = `export const state = thread_local(() => 'state'), count = process_local(7);`;
const checking = (pairs) => `${GLOBALS} export const check = compatibility_check(${pairs});`;

const app = new App()
  .install('base', checking(`{ protocol: 2, timers: true }`))
  .install('same', checking(`{ timers: true, protocol: 2, extra: undefined }`), { version: '1.1.0' })
  .install('differs', checking(`{ protocol: '2', timers: true }`), { version: '2.0.0' })
  .install('extra', checking(`{ protocol: 2, timers: true, ['__proto__']: false }`), { version: '3.0.0' })
  .install('silent', GLOBALS, { version: '4.0.0' })
  .install('unchecked', checking(`{ protocol: 9 }`), { version: '5.0.0', compatibilityChecks: false })
  .install('off', checking(`{ protocol: 9 }`), { version: '6.0.0', globals: 'off' })
  .install('exporter', checking(`{ protocol: 9, timers: true }`), { version: '7.0.0', globals: 'export' })
  .install('stranger', checking(`{ protocol: 9 }`), { name: 'stranger' });

const differences = (first, second) =>
  app.evaluate(
    `require('${first}').state.get(); return caught(require('${second}').state.get)?.differences ?? [];`,
  );

test.each(['same', 'unchecked', 'off', 'stranger'])('the copy `%s` passes in either order', (copy) => {
  expect([differences('base', copy), differences(copy, 'base')]).toEqual([[], []]);
});

test.each([
  ['differs', [{ key: 'protocol', owner: 2, other: '2' }]],
  ['extra', [{ key: '__proto__', other: false }]],
  [
    'silent',
    [
      { key: 'protocol', owner: 2 },
      { key: 'timers', owner: true },
    ],
  ],
])('the copy `%s` is a mismatch whichever loads first', (copy, expected) => {
  expect(differences('base', copy)).toEqual(expected);
  expect(differences(copy, 'base')).toEqual(
    expected.map(({ key, owner, other }) => ({ key, owner: other, other: owner })),
  );
});

test('a refused copy stays refused and changes nothing, while the first goes on', () => {
  const body = `const a = require('base'); a.state.get(); const b = require('differs');
    return [() => b.state.set(1), () => b.count.add(1), b.state.get, b.check, a.check, a.state.get, a.count.get].map(attempt);`;
  expect(app.evaluate(body)).toEqual([...Array(5).fill('Incompatible'), 'state', 7]);
});

test('an exporter is reported as the owner, though it loads later', () => {
  const body = `return ['base', 'exporter'].map(require).map((it) => caught(it.check).differences);`;
  expect(app.evaluate(body)).toEqual(Array(2).fill([{ key: 'protocol', owner: 9, other: 2 }]));
});

test("a worker's copy is checked against the main thread's before it uses a process_local", () => {
  const body = `require('base');
    return Promise.all([inWorker(() => attempt(require('differs').count.get)), inWorker(() => require('same').count.get())]);`;
  expect(app.script(body)).toEqual(['Incompatible', 7]);
});

describe('the report', () => {
  const report = (setup) =>
    app.evaluate(`${setup}; require('differs'); return caught(require('extra').check).message;`);
  const terminal = `process.stderr.isTTY = true; delete process.env.NO_COLOR`;

  test('is a table of every key', () => {
    expect(report('')).toMatchSnapshot();
  });

  test('is coloured on a terminal, unless NO_COLOR is set', () => {
    expect(report(terminal)).toContain('\x1b[31m! protocol');
    expect(report(`${terminal}; process.env.NO_COLOR = '1'`)).toBe(report(''));
  });
});

test('twins of one version, with no globals and one dynkit, are told apart', () => {
  const twins = new App().install(
    'twin',
    {
      'index.mts': 'export const check = compatibility_check({ protocol: 1, timers: true });',
      'index.cts': 'export const check = compatibility_check({ protocol: 1 });',
    },
    { hoisted: true },
  );
  const body = `(await import('twin/index.mjs')).check(); return caught(require('twin/index.cjs').check).differences;`;
  expect(twins.script(body)).toEqual([{ key: 'timers', owner: true }]);
});

describe('copies of one version on one dynkit, of which one has no check', () => {
  const twins = new App()
    .install('loud', checking('{ protocol: 1 }'), { hoisted: true })
    .install('empty', checking('{ protocol: undefined }'), { hoisted: true })
    .install('silent', GLOBALS, { hoisted: true });

  test.each([
    ['loud', 'silent', [{ key: 'protocol', owner: 1 }]],
    ['silent', 'loud', [{ key: 'protocol', other: 1 }]],
    ['empty', 'silent', []],
    ['silent', 'empty', []],
  ])('%s, then %s', (first, second, expected) => {
    const body = `const { state } = require('${first}'); state.get();
      return [caught(require('${second}').state.get)?.differences ?? [], state.get()];`;
    expect(twins.evaluate(body)).toEqual([expected, 'state']);
  });
});

describe('builds of one version on one dynkit, whose check stands in a file of its own', () => {
  const files = (main) => ({
    'index.ts': `${main} ${GLOBALS}`,
    'check.ts': 'compatibility_check({ protocol: 1 });',
  });
  const builds = new App()
    .install('loud', files("require('./check');"), { hoisted: true })
    .install('alike', files("require('./check');"), { hoisted: true })
    .install('silent', files(''), { hoisted: true });
  const secondUse = (first, second) =>
    builds.evaluate(
      `require('${first}').state.get(); return caught(require('${second}').state.get) ?? 'ok';`,
    );

  test('are refused if one lacks it, whichever loads first', () => {
    expect(secondUse('loud', 'silent')).toMatchObject({
      differences: [{ key: 'protocol', owner: 1 }],
      message: expect.stringContaining(
        'If a file was hot-reloaded, restart, or call compatibility_check in it too.',
      ),
    });
    expect(secondUse('silent', 'loud').kind).toBe('Incompatible');
  });

  test('pass if both have it', () => {
    expect(secondUse('loud', 'alike')).toBe('ok');
  });

  test('are not mistaken for a file that is reloaded, alone or with the check', () => {
    builds.install('hot', { 'state.mts': GLOBALS, 'check.mts': files('')['check.ts'] }, { hoisted: true });
    const body = `const results = [];
      for (const files of [['check', 'state'], ['state'], ['state', 'check'], ['check'], ['state']]) {
        const loaded = {};
        for (const file of files) loaded[file] = await import('./node_modules/hot/' + file + '.mjs?t=' + results.length);
        results.push(attempt(() => loaded.state?.state.get()));
      }
      return results;`;
    expect(builds.script(body)).toEqual(['state', 'state', 'state', 'ok', 'state']);
  });
});

test('a declaration that runs again within one run of its file is no second build', () => {
  const source = `compatibility_check({ protocol: 2 }); export const get = () => thread_local(() => 1, { key: 'k' }).get();`;
  const body = `const { get } = require('again'); return [get(), get(), get()];`;
  expect(app.install('again', source, { version: '9.0.0' }).evaluate(body)).toEqual([1, 1, 1]);
});

test('calls in one copy add up, even after a first use', () => {
  const parts = {
    'index.ts': `${GLOBALS} state.get(); compatibility_check({ protocol: 2 }); require('./timers'); `,
    'timers.ts': 'compatibility_check({ timers: true });',
  };
  app.install('parts', parts, { version: '8.0.0', hoisted: true });
  expect(differences('parts', 'base')).toEqual([]);
  expect(differences('parts', 'differs')).toEqual([{ key: 'protocol', owner: 2, other: '2' }]);
});

test('pairs that turn out not to be comparable are refused', () => {
  expect(() => compatibility_check(JSON.parse('{"a": []}'))).toThrow(
    '"a" takes a string, number or boolean.',
  );
  expect(() => compatibility_check(JSON.parse('null'))).toThrow('"compatibility_check" takes an object.');
});
