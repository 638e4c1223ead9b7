import { COMPILERS, typeErrors } from '../../support/typecheck';

const program = `
import type { DynamicProxy, Interceptor, InvocationInfo, Remote, TypeInfo } from 'dynkit';
import { handlers, only } from 'dynkit';
import { dynamic_proxy, intercept, mock_of, type_of } from 'dynkit/macro';

interface Calculator { add(a: number, b: number): number; subtract(a: number, b: number): number }
interface Store { name: string; load(id: number): Promise<string>; size(): number }

class Arithmetic implements DynamicProxy<Calculator> {
  constructor(readonly bias = 0) {}
  call(invocation: InvocationInfo<Calculator>) {
    const [a, b] = invocation.argValues;
    invocation.setReturnValue(invocation.funcName === 'add' ? a + b : a - b);
    // @ts-expect-error the result is a number
    invocation.setReturnValue('13');
  }
}
const sum: number = new (dynamic_proxy<Calculator>(Arithmetic))().add(6, 7);
const bias: number = new (dynamic_proxy<Calculator, typeof Arithmetic>(Arithmetic))(1).bias;

const logging: Interceptor = (invocation) => invocation.proceed();
const retry: DynamicProxy = { callAsync: (invocation) => invocation.proceed().catch(() => invocation.proceed()) };
declare const store: Store;
const StoreProxy = dynamic_proxy<Store>({ debug: true });
const proxied: Store = new StoreProxy([logging, retry, (invocation) => {
  if (invocation.funcName === 'load') invocation.argValues[0].toFixed();
  if (invocation.kind === 'set') invocation.argValues[0].toUpperCase();
}], store);
new StoreProxy({ call: (invocation) => invocation.funcName === 'load' && invocation.argValues[0].toFixed() });
new StoreProxy([{ callAsync(invocation) { return invocation.proceed().catch(String); } }]);
const anyObject: Interceptor = { call: (invocation) => invocation.proceed() };
class Timing { static readonly unit = 'ms'; call(invocation: InvocationInfo) { return invocation.proceed(); } }
new StoreProxy([new Timing(), anyObject]);
dynamic_proxy<Store>({ inline: { callAsync: (invocation) => invocation.proceed().catch(String) } });
new (dynamic_proxy<Calculator>({ codecs: true }))([new Timing(), anyObject, logging, retry, { call: (invocation) => invocation.returnType.decode(1) }]);
const unit: string = dynamic_proxy<Calculator, typeof Timing>(Timing).unit;
// @ts-expect-error an interceptor of another interface
new StoreProxy(new Arithmetic());
// @ts-expect-error the target must implement the interface
new StoreProxy(logging, {});

const remote: Promise<number> = new (dynamic_proxy<Remote<Store>>({ codecs: true }))(
  (invocation) => invocation.returnType.decode(invocation.getArgType(0).encode(1)),
).size();
const info: TypeInfo = type_of<Store>();

class Pool { private size = 0; users = { find: (id: number) => id }; async query(text: string) { return [text]; } }
const PoolProxy = dynamic_proxy<Pool>({ instanceOf: Pool, nested: ['users'] });
const pool: Pool = new PoolProxy([logging, only(['query'], retry), only({ tag: 'a' }, logging)], new Pool());
new PoolProxy(only((member) => member.isAsync, (invocation) => invocation.path.concat(Object.keys(invocation.argTags))));
new StoreProxy(only<Store>(['load'], (invocation) => invocation.funcName === 'load' && invocation.argValues[0].toFixed()));
new StoreProxy([logging, handlers<Store>({ load: (invocation) => invocation.argValues[0].toFixed(), size: () => 1 })]);
new StoreProxy(handlers({ size: () => 1 }));
const some: Interceptor = only(['load'], retry);
const typed: Interceptor<Store> = only(['load'], retry);
const loose = only(['load'], (invocation) => invocation.proceed());
declare const forStore: Interceptor<Store>;
new StoreProxy([some, typed, loose, only(['size'], forStore), only(['size'], new Timing()), only(['size'], { callAsync: (invocation) => invocation.proceed().catch(String) })]);
new (dynamic_proxy<Calculator>({ codecs: true }))([loose, handlers<Calculator>({ add: () => 1 }), only(['add'], (invocation) => invocation.returnType.decode(1))]);
new (dynamic_proxy<Remote<Store>>({ codecs: true, nested: true }))([only(['load'], retry), (invocation) => invocation.returnType.decode(1)]);
// @ts-expect-error the result is a number
handlers<Store>({ size: () => 'one' });
// @ts-expect-error the class must make a Store
dynamic_proxy<Store>({ instanceOf: Pool });
const names: (string | symbol)[] = PoolProxy.members.map(({ name }) => name).concat(PoolProxy.tags.base ?? []);
const inlined: Store = new (dynamic_proxy<Store>({
  inline: (invocation) => invocation.funcName === 'load' ? invocation.argValues[0].toFixed() : invocation.proceed(),
}))(store);

@intercept(logging, only(['place'], retry))
class Orders {
  @intercept(retry, (invocation) => invocation.proceed()) async place(id: number) { return id; }
}
const mocked: Store = mock_of<Store>((implementation) => implementation, { strict: true, given: { name: 'a' } });
// @ts-expect-error the name is a string
mock_of<Store>((implementation) => implementation, { given: { name: 1 } });

const transaction: Interceptor = {
  callAsync: (call) => call.proceed(),
  async *callStream(call) { try { yield* call.proceed(); } finally { call.isStream.valueOf(); } },
};
new StoreProxy([transaction, { async *callStream(call) { return yield* call.proceed(); } }], store);
declare function chargeCard(cents: number): Promise<string>;
const Charge = dynamic_proxy<typeof chargeCard>();
const charged: Promise<string> = new Charge([retry, logging, (call) => call.funcName === '()' && call.argValues[0].toFixed()], chargeCard)(1);
new Charge(handlers<typeof chargeCard>({ '()': (call) => call.argValues[0].toFixed() }));
interface Repository<E> { latest: E; find(id: number): Promise<E | undefined>; save(entity: E): E }
function traced<E>(repository: Repository<E>): Repository<E> {
  const Traced = dynamic_proxy<Repository<E>>();
  new Traced([logging, transaction, only(['find'], retry), (call) => call.proceed()], mock_of<Repository<E>>((one) => one));
  return new Traced(logging, repository);
}
`;

test.each(COMPILERS)('a program that uses proxies passes %s', (compiler) => {
  expect(typeErrors(compiler, { 'main.ts': program })).toBe('');
});
