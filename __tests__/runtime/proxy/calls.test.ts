import { inspect, types } from 'node:util';
import { DynkitError, ProxyError } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';
import { thrownBy } from '../../support/errors';

interface Calculator {
  add(a: number, b: number): number;
  subtract(a: number, b: number): number;
}
const CalculatorProxy = dynamic_proxy<Calculator>();
const real = { add: (a, b) => a + b, subtract: (a, b) => a - b };
const proceed = (invocation) => invocation.proceed();

describe('given a class', () => {
  class Arithmetic {
    #bias;
    constructor(bias = 0) {
      this.#bias = bias;
    }
    call(invocation) {
      const [a, b] = invocation.argValues;
      invocation.setReturnValue(this.#bias + (invocation.funcName === 'add' ? a + b : a - b));
    }
  }
  const Calc = dynamic_proxy<Calculator>(Arithmetic);

  test('makes a subclass that implements the interface', () => {
    expect([new Calc().add(6, 7), new Calc().subtract(8, 3), new Calc(100).add(1, 1)]).toEqual([13, 5, 102]);
    expect(new Calc()).toBeInstanceOf(Arithmetic);
    expect(Object.getOwnPropertyNames(Arithmetic.prototype)).toEqual(['constructor', 'call']);
  });

  test('has no target to proceed to', () => {
    const Forwarding = dynamic_proxy<Calculator>(
      class {
        call = proceed;
      },
    );
    expect(thrownBy(() => new Forwarding().add(1, 2))).toMatchObject({ kind: 'NoTarget' });
  });

  test('leaves a @skip member to the class', () => {
    const Labelled = dynamic_proxy<{ /** @skip */ label(): string; size(): number }>(
      class {
        call = () => 1;
        label = () => 'own';
      },
    );
    expect([new Labelled().label(), new Labelled().size()]).toEqual(['own', 1]);
  });
});

test('is a real class with real methods', () => {
  const proxy = new CalculatorProxy(proceed, real);
  expect(types.isProxy(proxy)).toBe(false);
  expect(Object.getOwnPropertyNames(CalculatorProxy.prototype)).toEqual(['constructor', 'add', 'subtract']);
  expect([CalculatorProxy.name, proxy.add.name]).toEqual(['CalculatorProxy', 'add']);
  expect(proxy.add).toBe(proxy.add);
  const spy = jest.spyOn(proxy, 'add');
  expect(proxy.add(1, 2)).toBe(3);
  expect(spy).toHaveBeenCalledWith(1, 2);
});

test('awaiting, printing and serialising call no interceptor', async () => {
  const interceptor = jest.fn();
  const proxy = new CalculatorProxy(interceptor, real);
  expect(await proxy).toBe(proxy);
  expect([inspect(proxy), JSON.stringify(proxy)]).toEqual(['CalculatorProxy {}', '{}']);
  expect(interceptor).not.toHaveBeenCalled();
});

test('an invocation describes the call', () => {
  let seen;
  const proxy = new CalculatorProxy((invocation) => (seen = invocation).proceed(), real);
  proxy.add(2, 3);
  expect(seen).toMatchObject({
    funcName: 'add',
    kind: 'method',
    argNames: ['a', 'b'],
    argValues: [2, 3],
    returnValue: 5,
    isAsync: false,
    tags: {},
  });
  expect([seen.getArgValue(1), seen.getArgType(0).text, seen.returnType.kind]).toEqual([
    3,
    'number',
    'number',
  ]);
  expect(seen.proxy).toBe(proxy);
  expect(seen.target).toBe(real);
});

test('a chain runs in order, around the target', () => {
  const log = [];
  const link = (name) => (invocation) => {
    log.push(`>${name}`);
    log.push(`<${name} ${invocation.proceed()}`);
    return invocation.returnValue;
  };
  const chain = [link('a'), { call: link('b') }, { callAsync: link('never') }];
  expect(new CalculatorProxy(chain, real).add(1, 2)).toBe(3);
  expect(log).toEqual(['>a', '>b', '<b 3', '<a 3']);
  expect(new CalculatorProxy([], real).add(1, 2)).toBe(3);
});

test('changed arguments reach proceed, and do not pile up over retries', () => {
  const twice = (invocation) => invocation.proceed() * 1000 + invocation.proceed();
  const double = (invocation) => {
    invocation.argValues[0] *= 2;
    return invocation.proceed();
  };
  const replace = (invocation) => {
    invocation.argValues = [invocation.argValues[0], 10];
    return invocation.proceed();
  };
  expect(new CalculatorProxy([twice, double, replace], real).add(1, 0)).toBe(12012);
});

test('what the interceptor returns wins over returnValue', () => {
  expect(new CalculatorProxy((invocation) => invocation.proceed() + 1, real).add(1, 1)).toBe(3);
});

test.each([0, '', false, null, Number.NaN])('%p is a result', (value) => {
  const Source = dynamic_proxy<{ get(): number | string | boolean | null }>();
  expect(new Source(() => value).get()).toBe(value);
  expect(new Source((invocation) => invocation.setReturnValue(value)).get()).toBe(value);
  expect(new Source(proceed, { get: () => value }).get()).toBe(value);
});

test("a target's #private state works, and a target that returns itself yields the proxy", async () => {
  class Builder {
    #parts: string[] = [];
    add(part: string): this {
      this.#parts.push(part);
      return this;
    }
    async flush(): Promise<this> {
      return this;
    }
    text(): string {
      return this.#parts.join('');
    }
  }
  const proxy = new (dynamic_proxy<Builder>())(proceed, new Builder());
  expect(proxy.add('a').add('b')).toBe(proxy);
  expect(await proxy.flush()).toBe(proxy);
  expect(proxy.text()).toBe('ab');
});

test("the target's errors pass through untouched", () => {
  const error = new RangeError('no');
  const add = () => {
    throw error;
  };
  expect(thrownBy(() => new CalculatorProxy(proceed, { add }).add(1, 2))).toBe(error);
});

describe('errors', () => {
  test.each([
    [
      'MissingReturnValue',
      () => {},
      'CalculatorProxy.add got no result. Return one, as in `return invocation.proceed()`.',
    ],
    [
      'UnexpectedPromise',
      async () => 1,
      'CalculatorProxy.add is synchronous, but got a promise. Keep async work in callAsync or callStream.',
    ],
    [
      'NoTarget',
      proceed,
      'CalculatorProxy.add has no target to go to. Give the proxy one, or answer in an interceptor.',
    ],
  ])('%s names the member', (kind, interceptor, message) => {
    const error = thrownBy(() => new CalculatorProxy(interceptor).add(1, 2));
    expect(error).toMatchObject({ name: 'ProxyError', kind, message });
    expect(error).toBeInstanceOf(ProxyError);
    expect(error).toBeInstanceOf(DynkitError);
  });

  test('no result is needed where the type allows undefined', () => {
    const Optional = dynamic_proxy<{ a(): void; b(): number | undefined; c(): unknown; d<T>(): T }>();
    const proxy = new Optional(() => {});
    expect([proxy.a(), proxy.b(), proxy.c(), proxy.d()]).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('a void method may be implemented, but not intercepted, by an async function', async () => {
    const Listener = dynamic_proxy<{ notify(): void }>();
    expect(await new Listener(proceed, { notify: async () => 'done' }).notify()).toBe('done');
    expect(thrownBy(() => new Listener(async () => {}).notify())).toMatchObject({
      kind: 'UnexpectedPromise',
    });
  });

  test.each([[undefined], [{}], [[proceed, null]], [real]])(
    '%p is refused as interceptors',
    (interceptors) => {
      expect(thrownBy(() => new CalculatorProxy(interceptors))).toMatchObject({
        kind: 'InvalidArgument',
        message:
          'CalculatorProxy takes interceptors: functions, or objects with call, callAsync or callStream.',
      });
    },
  );
});
