// Proxies, calls, mocks and copies of one service.
import { clone, type Context, type CustomCodec, only, type Remote } from 'dynkit';
import {
  clone_dyn,
  dyn_trait,
  dynamic_call,
  dynamic_proxy,
  intercept,
  mock_of,
  schema_of,
} from 'dynkit/macro';
import { thrownBy } from '../support/errors';

/** @format email */
type Email = string;

interface Invitation {
  to: Email;
  /** @default 7 */
  days?: number;
  locale: Intl.Locale;
}

interface Api {
  users: {
    /** @role admin */
    invite(user: Context<{ role: string }>, invitation: Invitation): Promise<string>;
    count(): number;
  };
}

const locale: CustomCodec<Intl.Locale, string> = { encode: String, decode: (tag) => new Intl.Locale(tag) };
const calls = dynamic_call<Api>({ validate: true, nested: true, flatten: true, with: [locale] });
const api: Api = {
  users: { invite: async (_, { to, days, locale }) => `${to} ${days} ${locale.region}`, count: () => 1 },
};
const invitation = { to: 'a@b.co', locale: 'pt-BR' };

test('a proxy behind dynamic_call authorises by tag, from the context', async () => {
  const guarded = new (dynamic_proxy<Api>({ nested: true }))(
    only({ tag: 'role' }, (call) => (call.argValues[0].role === call.tags.role ? call.proceed() : 'refused')),
    api,
  );
  const invite = (role: string) => calls.callDynamic(guarded, 'users.invite', invitation, { role });
  expect([await invite('admin'), await invite('guest')]).toEqual(['a@b.co 7 BR', 'refused']);
});

test('a client of a validated server has its groups and codecs, and no context', async () => {
  const Client = dynamic_proxy<Remote<Api, true>>({ codecs: true, validate: false, with: [locale] });
  const client = new Client(async (call) => {
    const args = call.argValues.map((value, index) => call.getArgType(index).encode(value));
    const name = [...call.path, call.funcName].join('.');
    return call.returnType.decode(await calls.callDynamic(api, name, args, { role: 'admin' }));
  });
  const sent = { to: 'a@b.co', locale: new Intl.Locale('pt-BR') };
  expect([await client.users.invite(sent), await client.users.count()]).toEqual(['a@b.co 7 BR', 1]);
  await expect(client.users.invite({ ...sent, to: 'a' })).rejects.toMatchObject({
    issues: [{ rule: 'format' }],
  });
});

test('a mock serves dynamic_call, a proxy and a trait object', async () => {
  const mock = jest.mocked(mock_of<Api>(jest.fn));
  expect(await calls.callDynamic(mock, 'users.invite', invitation, { role: 'admin' })).toBe('');
  expect(mock.users.invite).toHaveBeenCalledWith({ role: 'admin' }, expect.objectContaining({ days: 7 }));
  mock.users.count.mockReturnValue(4);
  expect(new (dynamic_proxy<Api>({ nested: true }))((call) => call.proceed() + 1, mock).users.count()).toBe(
    5,
  );
  expect(new (dyn_trait<Api['users']>())(mock.users).count()).toBe(4);
});

test('an intercepted class keeps its levels and constraints for dynamic_call, and so does its copy', () => {
  @clone_dyn
  @intercept(only({ tag: 'doubled' }, (call) => call.proceed() * 2))
  class Till {
    #total = 0;
    /** @mut @doubled */
    add(/** @minimum 1 */ cents: number) {
      return (this.#total += cents);
    }
  }
  const tills = dynamic_call<Till>({ validate: true });
  const till = new Till();
  expect([tills.callDynamicMut(till, 'add', [2]), tills.callDynamicMut(clone(till), 'add', [3])]).toEqual([
    4, 10,
  ]);
  expect(thrownBy(() => tills.callDynamic(till, 'add', [1])).kind).toBe('WrongSelfType');
  expect(thrownBy(() => tills.callDynamicMut(till, 'add', [0])).issues).toMatchObject([{ rule: 'minimum' }]);
});

test('a proxy with `instanceOf` wraps an intercepted class, from outside', () => {
  @intercept((call) => `own(${String(call.proceed())})`)
  class Greeter {
    #name = 'ada';
    greet() {
      return this.#name;
    }
  }
  const Inline = dynamic_proxy<Greeter>({
    instanceOf: Greeter,
    inline: (call) => `inline(${call.proceed()})`,
  });
  const proxy = new Inline(new Greeter());
  expect([proxy.greet(), proxy instanceof Greeter]).toEqual(['inline(own(ada))', true]);
});

test('a declared copy of a decoded value is valid, and apart from it', () => {
  interface Mail {
    to: Set<Email>;
    sent: Map<Email, Date>;
  }
  const schema = schema_of<Mail>();
  const mail = schema.decode({ to: ['a@b.co'], sent: { 'a@b.co': '2024-01-15' } });
  const copy = clone_dyn<Mail>({ declared: true })(mail);
  expect([copy, schema.is(copy)]).toEqual([mail, true]);
  copy.to.add('nobody');
  expect([schema.is(copy), schema.is(mail)]).toEqual([false, true]);
});
