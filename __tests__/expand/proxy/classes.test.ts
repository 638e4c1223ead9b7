import { inspect } from 'node:util';
import { dynamic_proxy } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';
import { Project } from '../../support/project';

class Money {
  #currency = 'EUR';
  constructor(private cents: number) {}
  protected round(): this {
    return this;
  }
  private currency() {
    return this.#currency;
  }
  add(other: Money): number {
    return this.cents + other.cents;
  }
  describe(other: Money, separator = ' ', ...rest: string[]) {
    other.cents += 1;
    return other.currency() + separator + (other.round() === other) + rest.join('');
  }
}

test('private and protected members go straight to the target', () => {
  const interceptor = jest.fn();
  const target = new Money(2);
  const proxy = new (dynamic_proxy<Money>())(interceptor, target);
  expect(new Money(1).add(proxy)).toBe(3);
  expect(new Money(1).describe(proxy)).toBe('EUR true');
  expect(target).toEqual(new Money(3));
  expect(interceptor).not.toHaveBeenCalled();
});

test('methods have the declared length', () => {
  interface Handlers {
    fail(error: Error, request: object, response: object, next?: () => void): void;
    save: (a: 1, b: 2, c: 3) => void;
    /** @skip */
    raw(a: 1, b: 2): void;
  }
  const proxy = new (dynamic_proxy<Handlers & Pick<Money, 'describe'>>())([]);
  expect([proxy.fail.length, proxy.save.length, proxy.raw.length, proxy.describe.length]).toEqual([
    4, 3, 2, 1,
  ]);
});

describe('instanceOf', () => {
  const MoneyProxy = dynamic_proxy<Money>({ instanceOf: Money });

  test('makes instanceof hold, and shows the target', () => {
    const interceptor = jest.fn();
    const proxy = new MoneyProxy(interceptor, new Money(5));
    expect([proxy instanceof Money, proxy instanceof MoneyProxy, new Money(1) instanceof MoneyProxy]).toEqual(
      [true, true, false],
    );
    expect([JSON.stringify(proxy), inspect(proxy)]).toEqual(['{"cents":5}', 'Money { cents: 5 }']);
    expect(interceptor).not.toHaveBeenCalled();
    expect(JSON.stringify(new MoneyProxy([]))).toBe('{}');
  });

  test('forwards what the type leaves out, which would otherwise run on the proxy', () => {
    class Counter {
      #count = 0;
      step = 2;
      next() {
        return (this.#count += this.step);
      }
      toJSON() {
        return this.#count;
      }
      reset?(): void {}
    }
    const proxy = new (dynamic_proxy<Pick<Counter, 'reset'>>({ instanceOf: Counter }))(
      () => 'seen',
      new Counter(),
    );
    proxy.step = 3;
    expect([proxy.next(), JSON.stringify(proxy), proxy.reset()]).toEqual([3, '3', 'seen']);
  });

  test('refuses what is no class at run time', () => {
    const Missing: typeof Money = undefined!;
    expect(thrownBy(() => dynamic_proxy<Money>({ instanceOf: Missing }))).toMatchObject({
      kind: 'InvalidArgument',
      message: expect.stringContaining('instanceOf takes a class, but got undefined'),
    });
  });
});

test("Node's classes build, and so does a package's class with a symbol that it keeps to itself", () => {
  const project = new Project(
    {
      'tsconfig.json': { compilerOptions: { strict: true, module: 'preserve', types: ['node'] } },
      'node_modules/queue/package.json': { name: 'queue' },
      'node_modules/queue/index.js': `const SIZE = Symbol();
        exports.Queue = class extends require('events') { [SIZE]() { return 7; } };
        exports.sizeOf = (queue) => queue[SIZE]();`,
      'node_modules/queue/index.d.ts': `import { EventEmitter } from 'events';
        declare const SIZE: unique symbol;
        export declare class Queue extends EventEmitter { [SIZE](): number }
        export declare function sizeOf(queue: Queue): number;
        export {};`,
      'main.ts': `import { dynamic_proxy } from 'dynkit/macro';
        import { Queue, sizeOf } from 'queue';
        const QueueProxy = dynamic_proxy<Queue>();
        const seen: unknown[] = [];
        const queue = new QueueProxy((call) => (seen.push(call.funcName, call.proceed() === queue), call.returnValue), new Queue());
        queue.on('job', (job) => seen.push(job)).emit('job', 1);
        const hasHook = QueueProxy.members.some(({ name }) => name === Queue.captureRejectionSymbol);
        console.log(JSON.stringify([seen, sizeOf(queue), hasHook]));`,
    },
    { link: ['@types/node'] },
  );
  expect(JSON.parse(project.evaluate(project.compile('main.ts')))).toEqual([
    ['on', true, 1, 'emit', false],
    7,
    true,
  ]);
});

test("with instanceOf, one target's keys are on its proxy alone, and JSON is read through the interceptors", () => {
  class Row {
    secret = 'secret';
  }
  const RowProxy = dynamic_proxy<Row>({ instanceOf: Row });
  const [a, b] = ['a', 'b'].map((key) => new RowProxy(() => '***', Object.assign(new Row(), { [key]: 1 })));
  expect([a.a, 'a' in b, 'a' in RowProxy.prototype]).toEqual([1, false, false]);
  expect(JSON.stringify(a)).toBe('{"secret":"***","a":1}');
});
