import { dynamic_proxy } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';
import { Project } from '../../support/project';
import { rounds } from '../../support/rounds';

interface Calculator {
  add(a: number, b: number): number;
}
const real = { add: (a, b) => a + b };

test('the body is in the method, and no invocation is made', () => {
  const Doubling = dynamic_proxy<Calculator>({ inline: (call) => call.proceed() * 2 + call.funcName.length });
  expect(new Doubling(real).add(1, 2)).toBe(9);
  expect(String(Doubling.prototype.add)).toMatch(/\* 2 \+ "add"\.length/);
  expect(thrownBy(new Doubling(real).add).kind).toBe('Detached');
});

test('a missing target, a missing method and a detached call are each named', () => {
  const Class = dynamic_proxy<Calculator>({ inline: (call) => call.proceed() });
  const kindWith = (target) => thrownBy(() => new Class(target).add(1, 2)).kind;
  expect([undefined, null, {}].map(kindWith)).toEqual(['NoTarget', 'NoTarget', 'MissingMethod']);
  expect(new (dynamic_proxy<Calculator>({ inline: (call) => [call.target] }))(null).add(1, 2)).toEqual([
    null,
  ]);
  expect(thrownBy(() => Class.prototype.add.call(null, 1, 2)).kind).toBe('Detached');
});

test('the target gets just the arguments that were given, however many', () => {
  interface Counts {
    fixed(a: number): unknown;
    optional(a?: number): unknown;
    rest(...all: number[]): unknown;
  }
  const echo = (...args) => args;
  const Class = dynamic_proxy<Counts>({ inline: (call) => call.proceed() });
  const proxy = new Class({ fixed: echo, optional: echo, rest: echo });
  for (const method of ['fixed', 'optional', 'rest'])
    for (const args of [[], [1], [1, 2]]) expect(proxy[method](...args)).toStrictEqual(args);
});

test('an invocation that escapes is a real one', () => {
  const seen = [];
  new (dynamic_proxy<Calculator>({ inline: (call) => seen.push(call) && call.proceed() }))(real).add(1, 2);
  expect(seen[0]).toMatchObject({ funcName: 'add', argValues: [1, 2], returnValue: 3 });
});

test("the user's names neither capture generated ones, nor are captured by them", () => {
  const KEY = Symbol();
  const [add, _args, _target, _result] = ['add', 'args', 'target', 'result'];
  const Class = dynamic_proxy<Calculator & { [KEY](): number }>({
    inline: (call) => {
      // oxlint-disable-next-line no-shadow-restricted-names
      const [_chain, _stored, _own, KEY, undefined] = [1, 2, 3, 4, 5];
      intercept: for (const call of [{ funcName: 'shadow' }]) if (call.funcName === 'shadow') break intercept;
      return [
        add,
        _args,
        _target,
        _result,
        _chain,
        _stored,
        _own,
        KEY,
        undefined,
        call.returnValue,
        call.proceed(),
      ];
    },
  });
  const proxy = new Class({ ...real, [KEY]: () => 3 });
  const expected = ['add', 'args', 'target', 'result', 1, 2, 3, 4, 5, undefined, 3];
  expect([proxy.add(1, 2), proxy[KEY]()]).toEqual([expected, expected]);
});

test('this and arguments keep their meaning', () => {
  function make(this: { bias: number }) {
    return [
      dynamic_proxy<Calculator>({ inline: () => this.bias }),
      dynamic_proxy<Calculator>({ inline: () => arguments[0] }),
      dynamic_proxy<Calculator>({
        inline: function () {
          return arguments[0].funcName;
        },
      }),
    ];
  }
  expect(make.call({ bias: 5 }, 6).map((Class) => new Class().add(1, 2))).toEqual([5, 6, 'add']);
});

describe('against a chain of one', () => {
  const VALUES = [
    'call.proceed()',
    'call.proceed()',
    'call.proceed()',
    'call.returnValue',
    'call.funcName',
    'call.kind',
    'call.isAsync',
    'call.argValues',
    'call.argValues.length',
    'call.getArgValue(0)',
    'call.argNames',
    'call.argTags',
    'call.tags',
    'call.path',
    'call.getArgType(1).text',
    'call.returnType.text',
    'call.proxy',
    'call.target',
    'undefined',
    'null',
    '7',
    'Promise.resolve(8)',
    'Promise.resolve()',
    '(() => call.proceed())()',
    '[1].map(function () { return call.returnValue; })',
    'call.setReturnValue(call.getArgValue(1))',
  ];

  function randomInterceptors(seed, count) {
    const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
    const pick = (list) => list[below(list.length)];
    function interceptor() {
      const isAsync = below(5) === 0;
      const value = () => (isAsync && below(2) ? 'await ' : '') + pick(VALUES);
      const block = (depth) => Array.from({ length: 1 + below(3) }, () => step(depth)).join(' ');
      const simple = [
        () => `note(${value()});`,
        () => `note(${value()});`,
        () => `call.setReturnValue(${value()});`,
        () => `return ${value()};`,
        () =>
          pick(['call.argValues[0] = 5;', 'call.argValues = [2, 3, 4];', 'call.argValues.pop();', 'return;']),
        () =>
          pick([
            "throw new Error('own');",
            'var kept = 1; note(kept);',
            'note(Object.keys(call));',
            'note(1);',
          ]),
      ];
      const compound = [
        (depth) => `try { ${block(depth)} } catch (error) { note(error); ${block(depth)} }`,
        (depth) => `try { ${block(depth)} } finally { ${block(depth)} }`,
        (depth) => `if (call.argValues[0] === 1) { ${block(depth)} } else { ${block(depth)} }`,
        (depth) => `for (const _ of [1, 2]) { try { ${block(depth)} } finally { continue; } }`,
      ];
      const step = (depth) => (depth < 2 && below(3) === 0 ? pick(compound)(depth + 1) : pick(simple)());
      const forms = [
        () => `(call) => { ${block(0)} }`,
        () => `function (call) { ${block(0)} }`,
        () => `(call) => ${value()}`,
        () => `(call) => { note(helper()); ${block(0)} function helper() { return call.funcName; } }`,
      ];
      return (isAsync ? 'async ' : '') + pick(forms)();
    }
    return Array.from({ length: count }, interceptor);
  }

  const DRIVER = `
    export interface Api {
      /** @tagged */ add(/** @first */ a: number, b?: number): number;
      ping(): void;
      any(a: number): unknown;
      self(): this;
      load(a: number): Promise<number>;
      size: number;
    }
    let log: unknown[], ends: unknown[];
    const show = (value: any): unknown =>
      value && ends.includes(value) ? 'end ' + ends.indexOf(value)
      : value instanceof Error ? value.message
      : value instanceof Promise ? 'promise'
      : JSON.stringify(value) ?? 'undefined';
    export const note = (value: unknown) => void log.push(show(value));
    process.on('unhandledRejection', () => {});
    export async function observe(make: (target: any) => any) {
      log = [];
      const method = (result: (a: unknown) => unknown) => function (this: unknown, ...args: unknown[]) {
        note(this);
        note(args);
        if (args[0] === 0) throw new Error('from the target');
        return result(args[0]);
      };
      const whole: any = {
        add: method(Number), ping: method(async () => {}), any: method((a) => (a === 1 ? Promise.resolve(a) : a)),
        self: method(() => whole), load: method(async (a) => a), size: 3,
      };
      for (const target of [whole, {}, undefined]) {
        const proxy = make(target);
        ends = [proxy, target];
        for (const name of Object.keys(whole)) for (const args of [[1, 2], [0], []]) {
          try {
            const result = name === 'size' ? proxy.size : proxy[name](...args);
            note(result);
            void Promise.resolve().then(() => note('tick'));
            note(await result);
          } catch (error) { note('threw'); note(error); }
          await new Promise((resolve) => setImmediate(resolve));
        }
      }
      return log;
    }`;

  test('random interceptors give the same results, errors and order of effects', () => {
    const interceptors = randomInterceptors(20_251_225, rounds(16, 80));
    const pairs = interceptors.map((text) => `[dynamic_proxy<Api>({ inline: ${text} }), ${text}]`);
    const project = new Project({
      'driver.ts': DRIVER,
      'main.ts': `import { dynamic_proxy } from 'dynkit/macro';
        import { type Api, note, observe } from './driver';
        const Chained = dynamic_proxy<Api>();
        (async () => {
          const rows = [];
          for (const [Inlined, interceptor] of [${pairs.join(',\n')}]) {
            const inlined = await observe((target) => new Inlined(target));
            const chained = await observe((target) => new Chained(interceptor, target));
            rows.push({ inlined, chained, isWoven: String(Inlined.prototype.add).includes('outcome') });
          }
          require('fs').writeFileSync('rows.json', JSON.stringify(rows));
        })();`,
    });
    for (const name of ['driver', 'main'])
      project.write({ [`${name}.js`]: project.transform(`${name}.ts`).code });
    project.node('main.js');
    const rows = JSON.parse(project.read('rows.json'));
    rows.forEach(({ inlined, chained, isWoven }, index) => {
      const text = interceptors[index];
      expect({ text, log: inlined, isWoven }).toEqual({
        text,
        log: chained,
        isWoven: !text.includes('keys(call)'),
      });
    });
    expect(rows.filter(({ isWoven }) => isWoven).length).toBeGreaterThan((rows.length * 5) / 8);
  });
});
